import { existsSync } from "node:fs";
import { build } from "./build.mjs";
import { installMissing } from "./install.mjs";

const cli = new URL("../apps/server/dist/cli.js", import.meta.url);

await installMissing();
if (!existsSync(cli)) console.error("Building…");
const serves = ["start", "demo", "example"].some((command) => process.argv.includes(command));
await build(serves ? ["server", "customer", "operator"] : ["server"]);

// Imported rather than spawned, so that signals reach the server with no process in between.
await import(cli.href);
