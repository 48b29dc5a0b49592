import { execFile } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { Resources } from "./resources";
import { createFolder, freePorts } from "./testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());
const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const cli = fileURLToPath(new URL("cli.ts", import.meta.url));

function keyfold(cwd, args, env = {}) {
  let child;
  const result = new Promise((resolve) => {
    const options = { cwd, env: { PATH: process.env.PATH, ...env } };
    child = execFile(process.execPath, ["--import", tsx, cli, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
  resources.add(() => child.kill() && result);
  return Object.assign(result, { child });
}

test("starts from an empty folder, runs commands beside the server and without it, and stops cleanly", async () => {
  const { PORT, OPERATOR_PORT } = await freePorts();
  const cwd = createFolder(resources);
  writeFileSync(join(cwd, ".env"), `PORT=${PORT}\nOPERATOR_PORT=${OPERATOR_PORT}\n`);

  const server = keyfold(cwd, ["start", "--json"]);
  const firstLine = await createInterface(server.child.stdout)[Symbol.asyncIterator]().next();
  const started = JSON.parse(firstLine.value);
  expect(started).toMatchObject({
    customerUrl: `http://localhost:${PORT}`,
    operatorUrl: `http://localhost:${OPERATOR_PORT}`,
    bootstrapCommand: "npx keyfold bootstrap --email you@example.com",
  });
  resources.add(() => rmSync(started.databaseFolder, { recursive: true, force: true }));

  const [bootstrap, second] = await Promise.all([
    keyfold(cwd, ["bootstrap", "--email", "Root@Example.com", "--json"]),
    keyfold(cwd, ["start"]),
  ]);
  expect(JSON.parse(bootstrap.stdout)).toMatchObject({
    email: "root@example.com",
    url: expect.stringContaining(`${started.operatorUrl}/enroll#token=`),
  });
  expect(second).toEqual({
    code: 1,
    stdout: "",
    stderr: `keyfold: Port ${PORT} is already in use. Stop what is using it, or set PORT to another.\n`,
  });
  expect((await fetch(`${started.customerUrl}/readyz`)).status).toBe(200);

  server.child.kill("SIGTERM");
  expect(await server).toMatchObject({ code: 0, stderr: "", stdout: `${firstLine.value}\n` });
  const lockFile = join(started.databaseFolder, "data", "postmaster.pid");
  expect(existsSync(lockFile)).toBe(false);

  const wrongSecret = await keyfold(cwd, ["bootstrap", "--email", "root@example.com"], {
    KEYFOLD_SECRET: "x".repeat(32),
  });
  expect(wrongSecret).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^keyfold: KEYFOLD_SECRET does not fit[^\n]*\n$/),
  });
  expect(existsSync(lockFile)).toBe(false);
});
