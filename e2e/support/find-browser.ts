import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { leanChromium } from "./lean-chromium";

export interface FoundBrowser {
  executablePath?: string;
  env?: Record<string, string>;
  args?: string[];
}

const fullBrowser = (executablePath: string): FoundBrowser => ({ executablePath, args: [leanChromium] });

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const modules = fileURLToPath(new URL("../../node_modules", import.meta.url));
const bundledPackage = join(modules, "@sparticuz", "chromium");

/** `CHROMIUM_PATH`, else one on PATH, else Playwright's own, else the one that npm installed. */
export async function findBrowser(): Promise<FoundBrowser> {
  const named = process.env.CHROMIUM_PATH;
  if (named === "bundled") return unpackBundled();
  if (named) {
    if (!existsSync(named)) throw new Error(`CHROMIUM_PATH names ${named}, which does not exist.`);
    return fullBrowser(named);
  }

  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (onPath) return fullBrowser(onPath);
  if (existsSync(chromium.executablePath())) return fullBrowser(chromium.executablePath());
  return unpackBundled();
}

async function unpackBundled(): Promise<FoundBrowser> {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("No Chromium was found. Run `npx playwright install chromium`, or set CHROMIUM_PATH.");
  }
  const cache = join(modules, ".cache");
  const folder = join(cache, "chromium-147");
  if (!existsSync(folder)) {
    mkdirSync(cache, { recursive: true });
    // Renamed once whole, so that an interrupted run leaves no half of a browser.
    const draft = mkdtempSync(`${folder}-`);
    await inflateInto(draft);
    if (existsSync(folder)) rmSync(draft, { recursive: true });
    else renameSync(draft, folder);
  }
  // The package's own fonts.conf names folders under /tmp.
  writeFileSync(
    join(folder, "fonts", "fonts.conf"),
    '<fontconfig><dir prefix="relative">.</dir><cachedir prefix="relative">../font-cache</cachedir></fontconfig>',
  );
  return {
    executablePath: join(folder, "chromium"),
    env: { LD_LIBRARY_PATH: join(folder, "al2023", "lib"), FONTCONFIG_PATH: join(folder, "fonts") },
  };
}

/** The package unpacks into the temporary folder, where another user's copy would be in the way. */
async function inflateInto(folder: string): Promise<void> {
  const { default: bundled } = await import("@sparticuz/chromium");
  // Not among the package's exports, which is one reason that its version is pinned.
  const unpacker = pathToFileURL(join(bundledPackage, "build", "esm", "lambdafs.js")).href;
  const { inflate } = (await import(unpacker)) as { inflate: (archive: string) => Promise<string> };
  const { TMPDIR } = process.env;
  process.env.TMPDIR = folder;
  try {
    // Its `args` turn web security off, so only the files are used. The archive holds the NSS libraries.
    await bundled.executablePath();
    await inflate(join(bundledPackage, "bin", "al2023.tar.br"));
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
  }
}
