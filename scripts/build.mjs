import { existsSync } from "node:fs";
import { readdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { root, runOrExit } from "./processes.mjs";

const webApps = ["customer", "operator"];
const compressors = {
  br: (content) => promisify(brotliCompress)(content, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
  gz: (content) => promisify(gzip)(content, { level: 9 }),
};

/** Builds the named apps, or every workspace. Turbo skips what has not changed. */
export async function build(apps = []) {
  const filters = apps.map((app) => `--filter=@keyfold/${app}`);
  await runOrExit("turbo", ["run", "build", "--output-logs=errors-only", ...filters], { quiet: true });
  await Promise.all(webApps.map((app) => compressAssets(join(root, "apps", app, "dist", "assets"))));
}

/** An asset's name holds the hash of its content, so a compressed copy that exists is never stale. */
async function compressAssets(folder) {
  if (!existsSync(folder)) return;
  for (const name of (await readdir(folder)).filter((name) => /\.(js|css|svg)$/.test(name))) {
    for (const [extension, compress] of Object.entries(compressors)) {
      const target = join(folder, `${name}.${extension}`);
      if (existsSync(target)) continue;
      const draft = `${target}.${process.pid}`;
      await writeFile(draft, await compress(await readFile(join(folder, name))));
      await rename(draft, target);
    }
  }
}
