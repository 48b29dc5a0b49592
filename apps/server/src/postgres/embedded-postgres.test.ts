import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  chmodSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, expect, test, vi } from "vitest";
import { startEmbeddedPostgres } from "./embedded-postgres";
import { locateFolder } from "./locate-folder";

const home = mkdtempSync(join(tmpdir(), "keyfold-home-"));
const stateDir = mkdtempSync(join(tmpdir(), "keyfold-state-"));
const options = { dataDir: join(home, ".keyfold"), stateDir };
afterAll(() => [home, stateDir].forEach((folder) => rmSync(folder, { recursive: true, force: true })));

const lockFile = () => join(locateFolder(options.dataDir, stateDir), "data", "postmaster.pid");
const postmasterPid = () => Number(readFileSync(lockFile(), "utf8").split("\n")[0]);

async function query(url, text) {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return [...(await sql.unsafe(text))];
  } finally {
    await sql.end();
  }
}

test("shares one database between two first starts in a private home, and stops with the last", async () => {
  expect(statSync(home).mode & 0o777).toBe(0o700);
  const [first, second] = await Promise.all([startEmbeddedPostgres(options), startEmbeddedPostgres(options)]);
  expect(second.url).toBe(first.url);

  await first.stop();
  expect(await query(second.url, "show listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
  await expect(query(second.url.replace(/:\w+@/, ":guess@"), "select 1")).rejects.toMatchObject({
    code: "28P01",
  });

  await second.stop();
  expect(existsSync(lockFile())).toBe(false);
  expect(statSync(home).mode & 0o777).toBe(0o700);
});

test("restarts a killed Postgres at the same address with its committed rows", async () => {
  const events = [];
  const database = await startEmbeddedPostgres({ ...options, onEvent: (event) => events.push(event) });
  try {
    await query(database.url, "create table survivors as select 'kept' as note");
    process.kill(postmasterPid(), "SIGKILL");

    await vi.waitFor(() => expect(events).toEqual(["lost", "restored"]), { timeout: 30_000 });
    expect(await query(database.url, "select note from survivors")).toEqual([{ note: "kept" }]);
  } finally {
    await database.stop();
  }
});

test("adopts the Postgres that a killed process left, and can then stop it", async () => {
  const script = `const { startEmbeddedPostgres } = await import(process.argv[1]);
    await startEmbeddedPostgres(JSON.parse(process.argv[2]));
    process.kill(process.pid, "SIGKILL");`;
  const module = new URL("embedded-postgres.ts", import.meta.url).href;
  const owner = spawn(process.execPath, [
    "--import=tsx",
    "--input-type=module",
    "-e",
    script,
    module,
    JSON.stringify(options),
  ]);
  expect(await once(owner, "exit")).toEqual([null, "SIGKILL"]);
  const orphan = postmasterPid();

  const database = await startEmbeddedPostgres(options);
  const adopted = postmasterPid();
  await database.stop();

  expect(adopted).toBe(orphan);
  expect(existsSync(lockFile())).toBe(false);
});

test.runIf(process.platform === "linux")(
  "starts when the old lock file names a pid that another program now has",
  async () => {
    await (await startEmbeddedPostgres(options)).stop();
    writeFileSync(lockFile(), `${process.pid}\n/\n0\n1\n\n127.0.0.1\n0 0\nready\n`);

    const database = await startEmbeddedPostgres(options);
    const rows = await query(database.url, "select 1 as one").finally(database.stop);
    expect(rows).toEqual([{ one: 1 }]);
  },
);

test("refuses to start empty when the recorded database folder is gone", () => {
  const dataDir = join(home, "moved");
  mkdirSync(dataDir);
  writeFileSync(join(dataDir, "postgres-location"), join(stateDir, "missing"));
  expect(() => locateFolder(dataDir, stateDir)).toThrow(/is gone\. Restore it/);
});

test("keeps the database in the data folder wherever Postgres can reach it", () => {
  chmodSync(stateDir, 0o755);
  const dataDir = join(stateDir, "open");
  expect(locateFolder(dataDir, stateDir)).toBe(join(dataDir, "postgres"));
});
