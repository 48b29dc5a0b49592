import { randomBytes } from "node:crypto";
import { connect, type Database, disconnect } from "@keyfold/db";
import { inject } from "vitest";

export interface TestDatabase {
  db: Database;
  url: string;
  drop(): Promise<void>;
}

async function administer(statement: string) {
  const admin = connect(inject("databaseUrl"), { poolSize: 1 });
  await admin.$client.unsafe(statement);
  await disconnect(admin);
}

/** A migrated database of the caller's own. */
export async function createTestDatabase(): Promise<TestDatabase> {
  const name = `test_${randomBytes(8).toString("hex")}`;
  await administer(`create database ${name} template keyfold_template`);
  const url = new URL(inject("databaseUrl"));
  url.pathname = name;
  const db = connect(url.href);
  return {
    db,
    url: url.href,
    async drop() {
      await disconnect(db);
      await administer(`drop database ${name} with (force)`);
    },
  };
}

/** Every row of every table, the job queue's and the host app's too, as text. Binary values read as hex. */
export async function dumpTables(
  { $client: sql }: Database,
  except: string[] = [],
): Promise<Record<string, string[]>> {
  const tables = await sql<{ name: string }[]>`
    select format('%I.%I', schemaname, tablename) as name from pg_tables
    where schemaname not in ('pg_catalog', 'information_schema') order by 1`;
  const names = tables.map(({ name }) => name).filter((name) => !except.includes(name));
  const contents = names.map(
    (name) => `to_json(array(select to_jsonb(t.*)::text from ${name} t order by 1))`,
  );
  const [row] = await sql.unsafe<{ dump: string[][] }[]>(`select to_json(array[${contents.join()}]) as dump`);
  return Object.fromEntries(names.map((name, position) => [name, row?.dump[position] ?? []]));
}

/** Makes inserts into the audit log fail while `work` runs: all of them, or those of one action. */
export async function withFailingAudit<Result>(
  { $client: sql }: Database,
  work: () => Promise<Result>,
  action?: string,
): Promise<Result> {
  await sql.unsafe(
    `alter table keyfold.audit_log add constraint failing check (${action ? `action <> '${action}'` : "false"}) not valid`,
  );
  try {
    return await work();
  } finally {
    await sql`alter table keyfold.audit_log drop constraint failing`;
  }
}
