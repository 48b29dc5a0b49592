import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { connect, type Database, disconnect } from "@keyfold/db";
import { startThrowawayPostgres } from "@keyfold/server/postgres";
import { findFreePort } from "../../apps/server/src/free-port";
import { runCommand, serve, type Surroundings } from "../support/keyfold-process";
import { describeMachine, seedUsers } from "./bench-keyfold";

const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 50_000];
/** So few that Postgres, once it has counted them, would rather read the whole table than an index. */
const alreadyThere = 200;

function* csv(count: number): Generator<string> {
  yield "id,email,name,email_verified,created_at\n";
  for (let n = 0; n < count; n++)
    yield `old${n},person${n}@example.org,"Müller, Zoë ${n}",true,2025-03-14 09:30:00\n`;
}

const floor = (count: number): string => `
  with made as (
    insert into keyfold.users (email, display_name, external_id, source, email_verified_at, created_at)
    select 'person' || n || '@example.org', 'Müller, Zoë ' || n, 'old' || n, 'import', now(), '2025-03-14 09:30:00Z'
    from generate_series(0, ${count - 1}) n returning id)
  insert into keyfold.audit_log (at, actor_type, action, target_type, target_id, context)
  select now(), 'system', 'user.created', 'user', id,
    '{"role": "user", "source": "import", "passkeys": 0, "suspended": false, "emailVerified": true}' from made`;

const [postgres, cwd] = [await startThrowawayPostgres(), mkdtempSync(join(tmpdir(), "keyfold-import-"))];
const admin = connect(postgres.url);

/** Seconds that the work takes on a database of its own, beside a running server. */
async function timed(
  count: number,
  work: (db: Database, where: Surroundings) => Promise<unknown>,
): Promise<number> {
  const url = new URL(postgres.url);
  url.pathname = `import_${randomBytes(4).toString("hex")}`;
  await admin.$client.unsafe(`create database ${url.pathname.slice(1)}`);
  const ports = { PORT: String(await findFreePort(0)), OPERATOR_PORT: String(await findFreePort(0)) };
  const where = {
    cwd,
    env: { ...ports, DATABASE_URL: url.href, KEYFOLD_SECRET: randomBytes(32).toString("hex") },
  };
  const [stop, db] = [await serve(where, []), connect(url.href)];
  try {
    await seedUsers(db, alreadyThere);
    await db.$client`analyze`;
    const began = performance.now();
    await work(db, where);
    const seconds = (performance.now() - began) / 1000;
    const [made] =
      await db.$client`select (select count(*)::int from keyfold.users where source = 'import') as users,
      (select count(*)::int from keyfold.audit_log where action = 'user.created') as audited`;
    assert.deepEqual({ ...made }, { users: count, audited: count });
    return seconds;
  } finally {
    await Promise.all([stop(), disconnect(db)]);
  }
}

try {
  console.log(await describeMachine(admin));
  for (const count of counts) {
    await pipeline(csv(count), createWriteStream(join(cwd, "users.csv")));
    const inserted = await timed(count, (db) => db.$client.unsafe(floor(count)));
    const imported = await timed(count, async (_, where) => {
      const { code, stderr } = await runCommand(["import", "users.csv"], where);
      assert.equal(code, 0, stderr);
    });
    console.log(
      `${count} users: import ${imported.toFixed(1)} s (${((imported / count) * 1e6).toFixed(0)} µs each), ` +
        `INSERT … SELECT ${inserted.toFixed(1)} s, ratio ${(imported / inserted).toFixed(1)}`,
    );
  }
} finally {
  await disconnect(admin);
  await postgres.stop();
  rmSync(cwd, { recursive: true });
}
