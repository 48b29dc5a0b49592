// The app of docs/integrate/quick-start-vite.md, taken from that page, so that what a reader copies is what is tested.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { checkout, runIn } from "../support/install-package";

/** The code blocks of one language on a page of the docs, in their order. */
export function codeIn(page: string, language: string): string[] {
  const text = readFileSync(join(checkout, "docs", "integrate", page), "utf8");
  return [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code = ""]) => code);
}

export const [pageCode = ""] = codeIn("quick-start-vite.md", "jsx");
export const [serverCode = ""] = codeIn("quick-start-vite.md", "js");

/** Lets a journey call the browser client beside the components. */
const clientCode = `import { createBrowserClient } from "keyfold/browser";
window.keyfold = createBrowserClient({ url: "http://localhost:3000" });`;

const html = `<!doctype html><html lang="en"><title>Shop</title><meta name="viewport" content="width=device-width">
<style>:root { color-scheme: light dark; background: Canvas; font-family: sans-serif }</style>
<div id="root"></div><script type="module" src="/main.jsx"></script></html>`;

/** Builds a page with Vite in a new folder, and returns the gzipped size of its scripts and styles. */
export async function buildPage(folder: string, code: string): Promise<number> {
  mkdirSync(folder);
  writeFileSync(join(folder, "index.html"), html);
  writeFileSync(join(folder, "main.jsx"), code);
  await runIn(
    folder,
    process.execPath,
    join(checkout, "apps/customer/node_modules/vite/bin/vite.js"),
    "build",
  );
  const assets = join(folder, "dist", "assets");
  return readdirSync(assets).reduce(
    (sum, name) => sum + gzipSync(readFileSync(join(assets, name))).length,
    0,
  );
}

export interface Places {
  /** Where browsers reach Keyfold. */
  publicUrl: string;
  /** Where the app's server does. */
  url: string;
  appUrl: string;
  port: number;
}

/** Builds and serves the app with other addresses, and returns the function that stops it. */
export async function serveQuickStart(folder: string, places: Places): Promise<() => Promise<unknown>> {
  await buildPage(folder, (pageCode + clientCode).replaceAll("http://localhost:3000", places.publicUrl));
  const server = serverCode
    .replace("http://localhost:3000", places.url)
    .replace("http://localhost:5173", places.appUrl)
    .replace("listen(5173", `listen(${places.port}`);
  writeFileSync(join(folder, "server.js"), server);
  const child = spawn(process.execPath, ["server.js"], { cwd: folder, stdio: "inherit" });
  const ended = once(child, "exit");
  const isServing = (): Promise<boolean> =>
    fetch(`http://localhost:${places.port}`).then(
      ({ ok }) => ok,
      () => false,
    );
  await expect.poll(isServing).toBe(true);
  return () => (child.kill(), ended);
}
