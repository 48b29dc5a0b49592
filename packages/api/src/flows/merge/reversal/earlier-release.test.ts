import { expect, test } from "vitest";
import { useWorld } from "../../../testing";
import { declared, pairInApp } from "../../../testing/merge-rows";

const world = useWorld();

/** The tables as release 0.1 left them. It set a duplicate's dependents aside with it, here list 2 with item 20. */
const merged = `
  create table lists (id int generated always as identity primary key, user_id uuid, name text, raw bytea, unique (user_id, name));
  create table items (id int primary key, list_id int references lists on delete cascade);
  create table follows (a uuid, b uuid, primary key (a, b), check (a <> b));
  create table pings (a text, b text);
  create table prefs (user_id uuid primary key, theme text);
  create table logs (id int, user_id uuid);
  create table new_logs (extra text) inherits (logs);
  insert into lists overriding system value values (1, :P, 'work', null), (3, :P, 'home', null);
  insert into follows values (:X, :P);
  insert into pings values (:P, :P), (:X, :P), (:X, :P);
  insert into prefs values (:P, 'dark');
  insert into new_logs values (7, :P, 'kept');`;

/** That release's journal had no steps or details, and named an inheriting table by its parent. */
const journal = [
  ["lists", "collided", "id,user_id,name,raw", "", `['2', :S, 'work', '\\x00ff']`],
  ["lists", "moved", "id", "user_id", "['3', '1']"],
  ["items", "collided", "id,list_id", "", "['20', '2']"],
  ["follows", "collided", "a,b", "", "[:P, :S]"],
  ["follows", "moved", "a,b", "b", "[:X, :P, '1']"],
  ["pings", "moved", "a,b", "a,b", "[:P, :P, '11'], [:X, :P, '01']"],
  ["prefs", "displaced", "user_id,theme", "", "[:P, 'light']"],
  ["prefs", "moved", "user_id", "user_id", "[:P, '1']"],
  ["logs", "moved", "id,user_id", "user_id", "['7', :P, '1']"],
];

test("reverses a merge that release 0.1 completed", async () => {
  const twoColumns = ["follows", "pings"].flatMap((table) =>
    ["a", "b"].map((userColumn) => declared(table, { userColumn })),
  );
  const pair = await pairInApp(world, merged, {
    tables: [declared("lists"), declared("logs"), declared("prefs", { merge: "ask" }), ...twoColumns],
  });
  for (const [table, kind, columns, userColumns, entries] of journal)
    await pair.run(`insert into keyfold.merge_journal (merge_id, user_id, schema_name, table_name, kind, columns, user_columns, entries)
      values ('${pair.mergeId}', :S, 'public', '${table}', '${kind}', '{${columns}}', '{${userColumns}}', to_jsonb(array[${entries}]))`);

  expect((await pair.restore()).filter(({ withheld, differing }) => withheld + differing > 0)).toEqual([]);
  expect(await pair.dump(["lists", "items", "follows", "pings", "prefs", "new_logs"])).toEqual({
    lists: ["(1,P,work,)", '(2,S,work,"\\\\x00ff")', "(3,S,home,)"],
    items: ["(20,2)"],
    follows: ["(P,S)", "(X,S)"],
    pings: ["(S,S)", "(X,P)", "(X,S)"],
    prefs: ["(P,light)", "(S,dark)"],
    new_logs: ["(7,S,kept)"],
  });
  expect(await pair.rows("keyfold.merge_journal")).toEqual([]);
});
