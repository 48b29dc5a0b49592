import fc from "fast-check";
import { expect, test } from "vitest";
import { useWorld } from "../../../testing";
import { declared, pairIn } from "../../../testing/merge-rows";

const owner = "uuid not null references keyfold.users";
const world = useWorld({
  hostSchema: `
    create table "Lists" (id int generated always as identity primary key, user_id ${owner}, name text, archived bool,
      exact numeric, big bigint, ratio float8, raw bytea, doc json, tree jsonb, at timestamptz, grid int[],
      shout text generated always as (upper(name)) stored);
    create unique index on "Lists" (user_id, lower(name)) where not archived;
    create table items (id serial primary key, list_id int references "Lists" on delete cascade, user_id ${owner});
    create table item_notes (item_id int references items on delete cascade, body text);
    create table tags (user_id ${owner}, name text, primary key (user_id, name));
    create table taggings (user_id ${owner}, tag text, slot int, unique nulls not distinct (user_id, slot),
      foreign key (user_id, tag) references tags);
    create table follows (a ${owner}, b ${owner}, primary key (a, b), check (a <> b));
    create table pings (a text, b text);
    create table themes (user_id ${owner} unique, name text);
    create table theme_parts (user_id ${owner} references themes (user_id) on delete cascade, part int);
    create table wallets (user_id ${owner}, coins int);
    create table reminders (user_id ${owner}, day int);
    create table visits (user_id ${owner}, day int, primary key (user_id, day)) partition by hash (user_id);
    create table visits_0 partition of visits for values with (modulus 2, remainder 0);
    create table visits_1 partition of visits for values with (modulus 2, remainder 1);`,
  config: {
    tables: [
      ...["Lists", "items", "tags", "taggings", "theme_parts", "visits"].map((table) => declared(table)),
      ...["follows", "pings"].flatMap((table) =>
        ["a", "b"].map((userColumn) => declared(table, { userColumn })),
      ),
      declared("themes", { merge: "ask" }),
      declared("wallets", { merge: "keep-primary" }),
      declared("reminders", { merge: "stay" }),
    ],
  },
});
const moving = ['"Lists"', "items", "tags", "taggings", "follows", "pings", "visits"];
const all = [...moving, "item_notes", "themes", "theme_parts", "wallets", "reminders"];

const who = fc.constantFrom(":P", ":S", ":X");
const small = fc.integer({ min: 1, max: 3 });
const name = fc.constantFrom("'work'", "'Work'", "'é\"\\,{}'", "''");
const awkward = fc.constantFrom(
  `1.500, 9007199254740993, '-0', '\\x00ff', '{"b": 1,  "a": 2}', 'null', '2030-01-01 00:00:00.123456+05', '[0:1]={1,NULL}'`,
  "'NaN', -1, 0.1, '', 'null', null, 'infinity', '{}'",
  "null, null, null, null, null, null, null, null",
);
const insert = (table: string, ...parts: fc.Arbitrary<unknown>[]) =>
  fc
    .tuple(...parts)
    .map((values) => `insert into ${table} values (${values.join(", ")}) on conflict do nothing`);
const childOf = (child: string, select: string, parent: string) =>
  small.map(
    (n) =>
      `insert into ${child} select ${select.replace("#", String(n))} from ${parent} offset ${n - 1} on conflict do nothing`,
  );

const hostData = fc
  .tuple(
    ...[
      insert(
        '"Lists"',
        fc.constant("default"),
        who,
        fc.oneof({ arbitrary: name, weight: 5 }, fc.constant("null")),
        fc.constantFrom(false, false, false, true),
        awkward,
      ),
      childOf("items (list_id, user_id)", "id, user_id", '"Lists"'),
      childOf("item_notes", "id, 'note #'", "items"),
      insert("tags", who, name),
      childOf("taggings", "user_id, name, nullif(#, 1)", "tags"),
      fc
        .shuffledSubarray([":P", ":S", ":X"], { minLength: 2, maxLength: 2 })
        .chain((two) => insert("follows", fc.constant(two))),
      insert("pings", who, who),
      insert("themes", who, name),
      childOf("theme_parts", "user_id, #", "themes"),
      ...["wallets", "reminders", "visits"].map((table) => insert(table, who, small)),
    ].map((statement) => fc.array(statement, { maxLength: 7, size: "max" })),
  )
  .map((statements) => statements.flat());

test("merge then reverse restores every row exactly, and the preview tells what the merge does", async () => {
  const seen = new Set<string>();
  const property = fc.asyncProperty(hostData, fc.boolean(), async (statements, keepSecondarys) => {
    const merge = await pairIn(world, keepSecondarys ? { "public.themes.user_id": "secondary" } : {});
    const emptied = [...all].reverse().map((table) => `delete from ${table}`);
    await merge.run([...emptied, ...statements].join(";"));
    const before = await merge.dump(all);

    const preview = await merge.preview();
    const plans = await merge.move();
    const after = await merge.dump(all);
    expect(plans).toEqual(preview);
    for (const table of moving) expect(after[table].join()).not.toMatch(/\bS\b/);
    for (const table of all) {
      const setAside =
        plans.find((plan) => plan.table === `public.${table.replaceAll('"', "")}`)?.setAside ?? 0;
      const gone = before[table].length - after[table].length;
      if (table === "follows") expect(gone).toBeGreaterThanOrEqual(setAside);
      else expect(gone, table).toBe(setAside);
      if (gone > 0) seen.add(table);
      const bystanders = (rows: string[]) => rows.filter((row) => /\bX\b/.test(row) && !/\b[PS]\b/.test(row));
      expect(bystanders(after[table])).toEqual(bystanders(before[table]));
    }

    await merge.restore();
    expect(await merge.dump(all)).toEqual(before);
    expect(await merge.rows("keyfold.merge_journal")).toEqual([]);
  });
  await fc.assert(property, { seed: 7, numRuns: 15 });

  expect([...seen].sort()).toEqual(['"Lists"', "follows", "taggings", "tags", "themes", "visits"]);
});
