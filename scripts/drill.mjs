import { build } from "./build.mjs";
import { installMissing } from "./install.mjs";

await installMissing();
await build(["server"]);

// Imported rather than spawned, so that an interruption reaches the drill and it stops what it started.
const { register } = await import("tsx/esm/api");
register();
await import("../e2e/drill/drill.ts");
