import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
const hostsOwn = ["express", "@types/express", "@types/express-serve-static-core", "@types/node"];

export async function runIn(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(program, args, {
    cwd,
    env: { ...process.env, KEYFOLD_SKIP_PREPARE: program === "npm" && args[0] === "pack" ? "1" : "" },
    maxBuffer: 2 ** 26,
  }).catch((error: Error & { stdout?: string }) =>
    Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
  return stdout;
}

async function pack(folder: string): Promise<string> {
  const printed = await runIn(checkout, "npm", "pack", "--silent", "--pack-destination", folder);
  return join(folder, printed.trim().split("\n").at(-1) ?? "");
}

/** Needs no network: only what the package declares is linked in, so a dependency that it forgot is missing. */
async function unpackAndLink(folder: string, beside: string[]): Promise<void> {
  const installed = join(folder, "node_modules", "keyfold");
  mkdirSync(installed, { recursive: true });
  await runIn(installed, "tar", "-xzf", await pack(folder), "--strip-components=1");
  const { dependencies } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  for (const name of [...Object.keys(dependencies), ...hostsOwn, ...beside]) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(checkout, "node_modules", name), link);
  }
}

/** Puts the package in an empty folder, with any others named. With `INSTALL_FROM` set to `tarball` or `git`, npm really installs it. */
export async function installPackage(folder: string, beside: string[] = []): Promise<void> {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  const from = process.env.INSTALL_FROM;
  if (!from) return unpackAndLink(folder, beside);
  const source = from === "git" ? `git+${pathToFileURL(checkout).href}` : await pack(folder);
  await runIn(folder, "npm", "install", "--no-audit", source, ...hostsOwn, ...beside);
}
