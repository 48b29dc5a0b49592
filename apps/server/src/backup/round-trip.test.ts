import { statSync } from "node:fs";
import { join } from "node:path";
import { verifyAuditCommand } from "@keyfold/api";
import {
  completedMerge,
  dayMs,
  dumpTables,
  mergeHost,
  rowsOf,
  untouched,
  useWorld,
} from "@keyfold/api/testing";
import { connect, disconnect, withQuery } from "@keyfold/db";
import { afterAll, expect, test } from "vitest";
import { Resources } from "../resources";
import { createDatabase, createFolder } from "../testing/fixtures";
import { intricateHostSchema } from "../testing/host-schema";
import { restoreBackup } from "./restore-backup";
import { takeBackup } from "./take-backup";
import { verifyBackup } from "./verify-backup";

const secrets = ["the secret of the installation that is backed up"] as const;
const resources = new Resources();
afterAll(() => resources.close());
const world = useWorld({ ...mergeHost, secrets, hostSchema: mergeHost.hostSchema + intricateHostSchema });

/** The schema as Postgres's own views show it, which shares no query with the backup. */
function describeSchema({ $client: sql }) {
  return sql.unsafe(`
    select (table_schema, table_name, column_name, column_default, is_nullable, udt_name, domain_name, collation_name,
      numeric_precision, identity_generation, identity_increment, generation_expression)::text as line
      from information_schema.columns where table_schema !~ '^(pg_|information_)'
    union all select indexdef from pg_indexes where schemaname !~ '^pg_'
    union all select (conrelid::regclass, pg_get_constraintdef(oid))::text from pg_constraint where oid >= 16384
    union all select (pg_get_triggerdef(oid), tgenabled)::text from pg_trigger where not tgisinternal
    union all select (proname, prosrc, provolatile)::text from pg_proc where oid >= 16384
    union all select (oid::regclass, relkind, relpersistence, reloptions, relrowsecurity, relispopulated,
      pg_get_expr(relpartbound, oid))::text from pg_class where oid >= 16384 and relkind in ('r', 'p', 'v', 'm')
    union all select (inhrelid::regclass, inhparent::regclass)::text from pg_inherits
    union all select (schemaname, sequencename, data_type, start_value, increment_by,
      nullif(last_value, case sequencename when 'audit_log_id_seq' then last_value end))::text from pg_sequences
    union all select p::text from pg_policies p
    union all select definition from pg_views where schemaname !~ '^(pg_|information_)'
    union all select description from pg_description where objoid >= 16384
    union all select enum_range(null::"My App".mood)::text
    union all select pg_get_serial_sequence('events', 'id')
    union all select count::text from tally
    order by 1`);
}

test("a restored copy has the same schema and rows, runs the queued jobs, and can reverse an earlier merge", async () => {
  const merge = await completedMerge(world);
  await world.runQueue();
  await world.runJob("seal-audit");
  const waiting = world.newAddress();
  await world.browser().signUp(waiting);
  await world.db
    .$client`update keyfold_jobs._private_jobs set locked_by = 'gone', locked_at = ${world.now.toISOString()}`;
  await world.db.$client.unsafe(`
    grant select on animals to public;
    create aggregate total(int) (sfunc = int4pl, stype = int);
    create rule quiet as on delete to bare do instead nothing`);
  const changing = ["keyfold.audit_log", "keyfold_jobs._private_jobs"];
  const [rows, auditRows] = [await dumpTables(world.db, changing), await world.auditRows()];
  await world.db.$client`drop aggregate total(int)`;
  const schema = await describeSchema(world.db);
  await world.db.$client`create aggregate total(int) (sfunc = int4pl, stype = int)`;

  // Each side's own way of writing dates, intervals and floats must not matter.
  const styled = (url, options) => withQuery(url, `options=${encodeURIComponent(options)}`);
  const file = join(createFolder(resources), "backup");
  const url = styled(
    world.database.url,
    "-c datestyle=SQL,DMY -c intervalstyle=sql_standard -c extra_float_digits=0",
  );
  const taken = await takeBackup({ url, file, secrets: [...secrets], now: world.now });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(taken.leftOut).toEqual([
    "aggregate public.total(integer)",
    "privileges on public.animals",
    "rule quiet on public.bare",
    "which columns are only inherited in public.cats",
  ]);

  const target = await createDatabase(resources, "template0");
  const backup = await verifyBackup(file, ["a newer secret", ...secrets]);
  const restored = await restoreBackup({ url: target.url, backup, now: world.now });
  expect(restored).toMatchObject({ rows: taken.rows, tables: taken.tables, migrationsApplied: 0 });

  const db = connect(target.url);
  await world.moveTo({ db, url: target.url, drop: () => disconnect(db) });
  expect(await dumpTables(db, changing)).toEqual(rows);
  expect([...(await describeSchema(db))]).toEqual([...schema]);
  expect(await world.auditRows()).toEqual([
    ...auditRows,
    expect.objectContaining({ action: "backup.restored", actorType: "cli" }),
  ]);
  expect(await world.mailTo(waiting)).toHaveLength(1);

  await merge.requestReversal();
  await world.runQueue();
  world.advance(dayMs + 1);
  await world.runQueue();
  expect(await merge.status()).toBe("reversed");
  expect(await rowsOf(world, merge.primary)).toEqual(untouched("first"));
  expect(await rowsOf(world, merge.secondary)).toEqual(untouched("second"));
  expect(await merge.secondary.signIn()).toMatchObject({ userId: merge.secondary.id });

  await world.runJob("seal-audit");
  expect(await verifyAuditCommand(world.services)).toMatchObject({ intact: true, unsealedRows: 0 });
});
