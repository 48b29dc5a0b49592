import { withQuery } from "@keyfold/db";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Resources } from "../resources";
import { createDatabase, createFolder } from "../testing/fixtures";
import { intricateHostSchema } from "../testing/host-schema";
import { chooseParts } from "./choose-parts";
import { foreseeRestore } from "./foresee-restore";
import { restoreBackup } from "./restore-backup";
import { findPgDump } from "./run-pg-dump";
import { takeBackup } from "./take-backup";
import { verifyBackup } from "./verify-backup";

const resources = new Resources();
afterAll(() => resources.close());
const now = new Date();
const searchPath = process.env.PATH ?? "";
const pgDump = await findPgDump(searchPath, 18);
if (!pgDump) console.warn("No pg_dump 18 is on PATH, so the backups that use one are not tested.");
const readers = [{ reader: "Keyfold" }, ...(pgDump ? [{ reader: "pg_dump", path: searchPath }] : [])];

const awkwardSchema = `
  create aggregate joined(text) (sfunc = textcat, stype = text);
  create table notes (body text);
  create view all_notes as select joined(body) from notes;
  create index on notes using gin (body gin_trgm_ops);
  create table visits (at date, who int check (who > 0)) partition by range (at);
  create table visits_old partition of visits default;
  create index visits_who on visits (who);
  alter index visits_old_who_idx rename to my_index;
  create function touch() returns trigger language plpgsql as $$ begin return new; end $$;
  create trigger touch before insert on visits for each row execute function touch();
  alter table visits_old disable trigger touch;
  alter table visits_old alter who set (n_distinct = 5);
  create schema shop;
  comment on schema shop is 'The shop';
  revoke usage on schema public from public;
  alter schema public owner to current_user;`;

async function open(template, schema = "") {
  const database = await createDatabase(resources, template);
  const sql = postgres(database.url, { max: 1, onnotice: false });
  resources.add(() => sql.end());
  await sql.unsafe(schema);
  return { ...database, sql };
}

async function backUp({ url }, options = {}) {
  const file = join(createFolder(resources), "backup");
  const taken = await takeBackup({ url, file, secrets: null, now, ...options });
  return { taken, backup: await verifyBackup(file, null) };
}

async function restore(backup, options = {}, schema = "") {
  const target = await open("template0", schema);
  return { ...target, ...(await restoreBackup({ url: target.url, backup, now, ...options })) };
}

describe("an awkward schema", () => {
  let source;
  beforeAll(async () => void (source = await open("keyfold_template", intricateHostSchema + awkwardSchema)));

  test.skipIf(!pgDump)("comes back with the same pg_dump output when pg_dump reads it", async () => {
    const { taken, backup } = await backUp(source, { searchPath });
    expect(taken).toMatchObject({ schemaReader: `pg_dump ${pgDump.version}`, whole: true, leftOut: [] });
    // The embedded Postgres puts this option on every column, and no other Postgres would take it.
    expect(JSON.stringify(backup.manifest)).not.toContain("pg_attver");

    const dump = ({ url }) =>
      execFileSync(
        pgDump.path,
        [url, "--exclude-table-data=keyfold.audit_log*", "--exclude-table-data=keyfold_jobs.migrations"],
        { encoding: "utf8", maxBuffer: 2 ** 26 },
      )
        .replace(/pg_attver=\d+|^\\(un)?restrict .*/gm, "")
        .split("\n");
    const restored = await restore(backup);
    expect(restored.leftOut).toEqual([]);
    expect(dump(restored)).toEqual(dump(source));
  });

  test("restores without pg_dump too, and each loss is named beforehand", async () => {
    const folder = createFolder(resources, {
      pg_dump: `#!/bin/sh\n[ "$1" = --version ] && echo "pg_dump (PostgreSQL) 99.1" && exit\necho "pg_dump: error: no luck" >&2; exit 1`,
    });
    chmodSync(join(folder, "pg_dump"), 0o755);
    expect(await findPgDump(folder, 100)).toBeUndefined();
    const { taken, backup } = await backUp(source, { searchPath: folder });
    expect(taken).toMatchObject({ schemaReader: "Keyfold, as pg_dump failed: no luck", whole: true });
    expect(taken.leftOut).toEqual([
      "aggregate public.joined(pg_catalog.text)",
      "comment on schema shop",
      "options of column public.visits_old.who",
      expect.stringMatching(/^ownership of schema public by role /),
      "privileges on schema public",
      "which columns are only inherited in public.cats",
      "view public.all_notes, which needs aggregate public.joined(pg_catalog.text)",
    ]);

    const { sql, leftOut } = await restore(backup);
    expect(leftOut).toContainEqual(expect.stringMatching(/^view public.all_notes: /));
    expect(
      await sql`select tgenabled, to_regclass('my_index')::text as index, to_regclass('notes_body_idx')::text as trigrams
        from pg_trigger where tgrelid = 'visits_old'::regclass`,
    ).toMatchObject([{ tgenabled: "D", index: "my_index", trigrams: "notes_body_idx" }]);
  });
});

describe("rows that are hard to load", () => {
  let source;
  beforeAll(async () => {
    source = await open(
      "keyfold_template",
      `create schema util; set search_path = public, util;
      create function util.fold(text) returns text immutable language sql as 'select lower($1)';
      create function slug(text) returns text immutable language sql as 'select fold($1)';
      create function is_open() returns boolean language sql as 'select true';
      create domain ticket as int constraint on_sale check (is_open());
      create domain code as text check (slug(value) = value);
      create domain rank as int check (value > 0);
      create domain day as date constraint past check (value <= current_date);
      create table shows (title text check (slug(title) <> ''), slug text generated always as (slug(title)) stored,
        seat ticket, code code, ranks rank[], days day[]);
      insert into shows (title, seat, code, ranks) values ('Aida', 7, 'a', '{1}');
      create or replace function is_open() returns boolean language sql as 'select false';
      alter table keyfold.users set (autovacuum_vacuum_scale_factor = 0.01)`,
    );
  });

  test.for(readers)("come back when $reader reads the schema", async ({ path }) => {
    const { taken, backup } = await backUp(source, { searchPath: path });
    expect(taken).toMatchObject({ whole: true, leftOut: [] });
    const { sql, leftOut } = await restore(backup);
    expect(leftOut.sort()).toEqual([
      expect.stringMatching(/^validation of domain constraint on_sale on public.ticket: some rows do not/),
      expect.stringMatching(
        /^validation of domain constraint past on public."?day"?: some rows cannot be checked/,
      ),
    ]);
    expect(
      await sql`select slug, seat, reloptions::text from shows, pg_class where oid = 'keyfold.users'::regclass`,
    ).toMatchObject([{ slug: "aida", seat: 7, reloptions: expect.stringContaining("scale_factor=0.01") }]);
    await expect(sql`select 8::ticket`).rejects.toThrow("on_sale");
  });
});

describe("a database with other schemas", () => {
  const role = `backer_${randomBytes(4).toString("hex")}`;
  let source;
  beforeAll(async () => {
    const { admin } = await createDatabase(resources, "template0");
    await admin.unsafe(`create role ${role}`);
    resources.add(() => admin.unsafe(`drop role ${role}`));
    source = await open(
      "keyfold_template",
      `create schema vault; create table vault.keys (id int primary key); create type vault.kind as enum ('a');
      create schema shop; create table shop.carts (kind vault.kind);
      create table orders (id int primary key, key int references vault.keys);
      create table private (id int); alter table private enable row level security;
      create table offers (order_id int references orders, ends date);
      create function is_open() returns boolean language sql as 'select not exists (select from public.orders)';
      alter table offers add constraint early check (is_open());
      set session_replication_role = replica; insert into offers values (404, null); insert into orders values (1, null);
      create or replace function is_open() returns boolean language sql as 'select false';
      insert into keyfold.users (email, display_name) values ('ada@example.com', 'Ada');
      grant usage on schema keyfold, keyfold_jobs, shop to ${role};
      grant select on all tables in schema keyfold, keyfold_jobs, shop, public to ${role};
      grant select on all sequences in schema keyfold, keyfold_jobs to ${role};
      do $$ declare name text; begin for name in select tablename from pg_tables where schemaname = 'keyfold_jobs' loop
        execute format('alter table keyfold_jobs.%I disable row level security', name); end loop; end $$`,
    );
  });

  test.for(readers)(
    "$reader names what the role cannot read, and what will not restore without it",
    async ({ path, reader }) => {
      const { taken, backup } = await backUp(
        { url: withQuery(source.url, `role=${role}`) },
        { searchPath: path },
      );
      expect(taken.schemaReader).toMatch(new RegExp(`^${reader}( [\\d.]+)?$`));
      expect(taken.leftOut).toEqual(
        expect.arrayContaining([
          "schema vault, which this role cannot read",
          "table public.private, which this role cannot read",
        ]),
      );
      expect(taken).toMatchObject({
        whole: false,
        obstacles: ["table shop.carts, which needs schema vault"],
      });
      await expect(restore(backup)).rejects.toThrow("Cannot restore table shop.carts");

      const choice = { excludeSchemas: ["shop"] };
      expect(foreseeRestore(chooseParts(backup.manifest, choice)).whole).toBe(true);
      const { sql, leftOut } = await restore(backup, choice);
      expect(await sql`select order_id from offers`).toMatchObject([{ order_id: 404 }]);
      expect(leftOut.filter((name) => /^(validation|table constraint)/.test(name)).sort()).toEqual([
        expect.stringMatching(
          /^table constraint orders_key_fkey on public.orders: schema "vault" does not exist/,
        ),
        expect.stringMatching(/^validation of table constraint early on public.offers: some rows/),
        expect.stringMatching(
          /^validation of table constraint offers_order_id_fkey on public.offers: some rows/,
        ),
      ]);
    },
  );

  test("restores Keyfold's part beside other tables, and leaves those alone", async () => {
    const hostTables = "create table orders (id int check (id > 0)); insert into orders values (7)";
    const [{ backup: full }, { backup: own, taken }] = [
      await backUp(source),
      await backUp(source, { onlyKeyfold: true, searchPath }),
    ];
    expect(own.manifest.tables.filter(({ name }) => !name.startsWith("keyfold"))).toEqual([]);
    expect(taken.leftOut).toContain("schema vault, as asked");
    expect(foreseeRestore(chooseParts(full.manifest, { excludeSchemas: ["vault"] })).obstacles).toEqual([
      "table shop.carts, which needs schema vault",
    ]);
    expect(() => chooseParts(full.manifest, { excludeSchemas: ["valut"] })).toThrow(
      'no schema named "valut"',
    );
    expect(() => chooseParts(full.manifest, { excludeSchemas: ["keyfold"] })).toThrow("is Keyfold's own");

    const { url, sql } = await open("template0", hostTables);
    await expect(restoreBackup({ url, backup: full, now })).rejects.toThrow("pass --only-keyfold");
    await restoreBackup({ url, backup: full, onlyKeyfold: true, dryRun: true, now });
    await restoreBackup({ url, backup: own, now });
    expect(await sql`select email, orders.id from keyfold.users, orders`).toMatchObject([
      { email: "ada@example.com", id: 7 },
    ]);
    await expect(restoreBackup({ url, backup: own, now })).rejects.toThrow("The database is not empty");
  });
});
