import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Resources } from "./resources";
import { useCommands } from "./testing/commands";
import { createDatabase, createFolder, freePorts } from "./testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());
const keyfold = useCommands(resources);

test("starts from an empty folder, runs commands beside the server and without it, and stops cleanly", async () => {
  const { PORT, OPERATOR_PORT } = await freePorts();
  const cwd = createFolder(resources);
  writeFileSync(join(cwd, ".env"), `PORT=${PORT}\nOPERATOR_PORT=${OPERATOR_PORT}\n`);

  const server = keyfold(cwd, ["start", "--json"]);
  const firstLine = await server.ready();
  const started = JSON.parse(firstLine);
  expect(started).toMatchObject({
    customerUrl: `http://localhost:${PORT}`,
    operatorUrl: `http://localhost:${OPERATOR_PORT}`,
    bootstrapCommand: "npx keyfold bootstrap --email you@example.com",
  });
  resources.add(() => rmSync(started.databaseFolder, { recursive: true, force: true }));

  const [bootstrap, second, backup] = await Promise.all([
    keyfold(cwd, ["bootstrap", "--email", "Root@Example.com", "--json"]),
    keyfold(cwd, ["start"]),
    keyfold(cwd, ["backup", "copy"]),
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
  const stopped = await server;
  expect(stopped).toMatchObject({ code: 0, stderr: "" });
  // A scheduled job logs a line whenever the server runs across a full minute.
  const lines = stopped.stdout.trimEnd().split("\n");
  expect(lines.filter((line) => JSON.parse(line).level !== "info")).toEqual([firstLine]);
  const lockFile = join(started.databaseFolder, "data", "postmaster.pid");
  expect(existsSync(lockFile)).toBe(false);

  const external = await createDatabase(resources, "template0");
  const [wrongSecret, moved] = await Promise.all([
    keyfold(cwd, ["bootstrap", "--email", "root@example.com"], { KEYFOLD_SECRET: "x".repeat(32) }),
    keyfold(cwd, ["restore", "copy"], { DATABASE_URL: external.url }),
  ]);
  expect(backup).toMatchObject({ code: 0, stdout: expect.stringContaining("It does not hold the secret") });
  expect(moved).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Restored \d+ rows/) });
  expect(wrongSecret).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^keyfold: KEYFOLD_SECRET does not fit[^\n]*\n$/),
  });
  const replayed = await keyfold(cwd, ["replay", ".keyfold"], { DATABASE_URL: external.url });
  expect(replayed).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Replayed what the source/) });
  expect(existsSync(lockFile)).toBe(false);
});

test("warns of what it ignores or makes anew, and fails in JSON when asked to", async () => {
  // No folder can be made under a file, which spares starting a database.
  const cwd = createFolder(resources, {
    ".env": "oops\nKEYFOLD_DATA_DIR=.env/data\n",
    "keyfold.config.json": "{}",
  });
  const [listed, mistyped] = await Promise.all([
    keyfold(cwd, ["keys", "list"]),
    keyfold(cwd, ["bootstrap", "--json"]),
  ]);
  expect(listed.stderr).toMatch(
    /Ignoring line 1 of \.env.*\n.*Set KEYFOLD_CONFIG=keyfold\.config\.json.*\n.*Making a new database/,
  );
  expect(mistyped).toMatchObject({ code: 1, stderr: "" });
  expect(JSON.parse(mistyped.stdout).error.reason).toBe("invalid_input");
});
