import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { installMissing } from "./install.mjs";
import { root, run } from "./processes.mjs";

await installMissing();

const { tsImport } = await import("tsx/esm/api");
const { findFreePort } = await tsImport("../apps/server/src/free-port.ts", import.meta.url);
const { serverPaths } = await tsImport("../apps/server/src/http/server-paths.ts", import.meta.url);
const { loadEnvFile } = await tsImport("../apps/server/src/settings/environment.ts", import.meta.url);

loadEnvFile(join(root, ".env"), process.env);

/** Vite takes the app's usual address, for hot reloading, and passes the server's routes to a spare port. */
async function serveWithVite(app, port) {
  const folder = join(root, "apps", app);
  const vite = await import(pathToFileURL(createRequire(join(folder, "package.json")).resolve("vite")).href);
  const serverPort = await findFreePort();
  const server = await vite.createServer({
    root: folder,
    clearScreen: false,
    server: {
      port,
      strictPort: true,
      proxy: { [serverPaths.source]: { target: `http://127.0.0.1:${serverPort}` } },
    },
  });
  await server.listen().catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
  return { serverPort, origin: `http://localhost:${port}` };
}

const customer = await serveWithVite("customer", Number(process.env.PORT || 3000));
const operator = await serveWithVite("operator", Number(process.env.OPERATOR_PORT || 3001));
const env = {
  HOST: "127.0.0.1",
  OPERATOR_HOST: "127.0.0.1",
  PORT: String(customer.serverPort),
  OPERATOR_PORT: String(operator.serverPort),
  WEBAUTHN_ORIGIN: process.env.WEBAUTHN_ORIGIN || customer.origin,
  OPERATOR_ORIGIN: process.env.OPERATOR_ORIGIN || operator.origin,
};

// Vite would otherwise exit on SIGTERM before the server has stopped Postgres.
process.removeAllListeners("SIGTERM");
const args = ["watch", "--clear-screen=false", "--include=drizzle/**", "apps/server/src/cli.ts", "start"];
process.exit((await run("tsx", args, { env })) ? 0 : 1);
