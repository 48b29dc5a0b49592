import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../../scripts/build.mjs";
import { installMissing } from "../../scripts/install.mjs";
import { root, runOrExit } from "../../scripts/processes.mjs";

const folder = join(root, "e2e", "bench");
const benchmarks = {
  speed: { file: "speed.ts", needsRival: true, needsBuild: true },
  apps: { file: "apps.ts", needsBuild: true },
  million: { file: "million.ts", needsBuild: true },
  console: { file: "console.ts" },
  export: { file: "export.ts" },
  audit: { file: "audit-chain.ts" },
  breach: { file: "breach-mail.ts" },
  "host-lock": { file: "host-lock.ts" },
  merge: { file: "merge.ts" },
  through: { file: "through.ts" },
  import: { file: "import.ts", needsBuild: true },
  "import-speed": { file: "import-against-insert.ts", needsBuild: true },
  help: { file: "help.ts", needsBuild: true },
  "import-better-auth": { file: "import-better-auth.ts", needsRival: true },
};

const readPackage = (path) => JSON.parse(readFileSync(join(path, "package.json"), "utf8"));

async function installRival() {
  const isInstalled = Object.entries(readPackage(folder).dependencies).every(([name, version]) => {
    const path = join(folder, "node_modules", name);
    return existsSync(join(path, "package.json")) && readPackage(path).version === version;
  });
  if (isInstalled) return;
  console.error("Installing Better Auth…");
  await runOrExit("npm", ["ci", "--prefix", folder, "--no-audit"], { quiet: true });
}

const given = process.argv.slice(2);
const [name, ...args] = given[0] && !given[0].startsWith("-") ? given : ["speed", ...given];
if (!Object.hasOwn(benchmarks, name)) {
  console.error(`There is no benchmark "${name}". Choose from: ${Object.keys(benchmarks).join(", ")}.`);
  process.exit(1);
}

const { file, needsRival, needsBuild } = benchmarks[name];
await installMissing();
if (needsRival) await installRival();
if (needsBuild) await build(name === "speed" ? ["server", "client"] : ["server"]);
await runOrExit(process.execPath, ["--import", "tsx", join(folder, file), ...args]);
