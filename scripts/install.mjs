import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, runOrExit } from "./processes.mjs";

export async function installMissing() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Keyfold needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (isInstalled()) return;

  console.error("Installing dependencies…");
  const command = existsSync(join(root, "node_modules")) ? ["install", "--no-save"] : ["ci"];
  await runOrExit("npm", [...command, "--include=dev", "--include=optional", "--no-audit"], {
    quiet: true,
    env: { KEYFOLD_SKIP_PREPARE: "1" },
  });
}

/** npm writes node_modules/.package-lock.json last, so an interrupted install does not count. */
function isInstalled() {
  const record = join(root, "node_modules", ".package-lock.json");
  if (!existsSync(record)) return false;

  const installed = JSON.parse(readFileSync(record, "utf8")).packages;
  const wanted = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8")).packages;
  return Object.entries(wanted)
    .filter(([path, entry]) => path.includes("node_modules/") && !entry.optional && !entry.devOptional)
    .every(([path, entry]) => installed[path]?.version === entry.version && existsSync(join(root, path)));
}
