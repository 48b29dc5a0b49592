import { mergeJournal } from "@keyfold/db";
import { describe, expect, test } from "vitest";
import { useWorld } from "../../../testing";
import { trigger } from "../../../testing/host-apps/cookbook";
import { cast, type HostAppTools } from "../../../testing/host-apps/host-app";
import { ofMember, recordMerge, scratchApp, through } from "../../../testing/host-apps/scratch-app";

const world = useWorld();
const { ida, jon, kim } = cast;
const notes = `
  create table notes (id int primary key, member int references members, text text, gone boolean not null default false);
  insert into notes values (1, 1, 'IDA_DATA'), (2, 1, 'IDA_DATA'), (3, 3, 'KIM_DATA');`;

async function expectRefusal(app: HostAppTools, reason: string, cause: string) {
  const before = await app.dump();
  await expect(app.purge(ida)).rejects.toMatchObject({ reason, message: expect.stringContaining(cause) });
  expect([await app.dump(), await app.hasAccount(ida)]).toEqual([before, true]);
}

describe("an erasure rolls back and names the table", () => {
  test.each([
    ["keeps the row", trigger("keep", "before delete on notes", "return null;")],
    [
      "hides the row from its declaration",
      trigger(
        "hide",
        "before delete on notes",
        "update notes set member = null where id = old.id; return null;",
      ),
    ],
    [
      "puts the row back",
      trigger(
        "again",
        "after delete on notes",
        "insert into notes values (old.id + 10, old.member, old.text); return null;",
      ),
    ],
    ["raises an exception", trigger("refuse", "before delete on notes", "raise 'No: %', old.text;")],
    [
      "is a rule",
      "create rule soft as on delete to notes do instead update notes set gone = true where id = old.id",
    ],
  ])("if a trigger %s", async (_, schema) => {
    const app = await scratchApp(world, notes + schema, { tables: [ofMember("notes")] });
    await expectRefusal(app, "rows_not_erased", "public.notes");
    await expect(app.purge(ida)).rejects.not.toThrow(ida.mark);
  });

  test.each([
    ["with a key", ""],
    ["without a key", "alter table notes drop constraint notes_pkey;"],
  ])("if a trigger restores a scrubbed column of a table %s", async (_, schema) => {
    const pin = trigger("pin", "before update on notes", "new.text := old.text; return new;");
    const app = await scratchApp(world, notes + schema + pin, {
      tables: [ofMember("notes", { erase: "detach", scrub: ["text"] })],
    });
    await expectRefusal(app, "rows_not_erased", "public.notes");
  });

  test("if two tables refill each other", async () => {
    const copy = (from: string, to: string) =>
      trigger(`to_${to}`, `after delete on ${from}`, `insert into ${to} select old.*; return null;`);
    const app = await scratchApp(
      world,
      `${notes} create table bin (like notes); ${copy("notes", "bin")} ${copy("bin", "notes")}`,
      {
        tables: [ofMember("notes"), ofMember("bin")],
      },
    );
    await expectRefusal(app, "rows_not_erased", "keeps, rewrites or copies");
  });

  test("if a second detached row would repeat a unique key", async () => {
    const app = await scratchApp(
      world,
      "create table votes (poll int, member int, constraint one_vote unique nulls not distinct (poll, member)); insert into votes values (1, 1), (1, 2)",
      { tables: [ofMember("votes", { erase: "detach" })] },
    );
    await app.purge(jon);
    await expectRefusal(
      app,
      "rows_not_erased",
      "public.votes could not be erased: its new values would repeat another row's under one_vote",
    );
  });

  test("if the placeholder is missing", async () => {
    const app = await scratchApp(world, `${notes} delete from members where id = 0`, {
      tables: [ofMember("notes", { erase: "reassign" })],
    });
    await expectRefusal(app, "rows_not_erased", "the placeholder is not in public.members");
  });

  test("if a hook raises an exception, or deletes kept rows", async () => {
    const hook = (body: string) =>
      `create or replace function hook(jsonb) returns void language plpgsql as $$ begin ${body}; end $$;`;
    const app = await scratchApp(
      world,
      `${notes} create table bills as select 3 as member; ${hook("raise 'No'")}`,
      {
        tables: [ofMember("notes"), ofMember("bills", { erase: "keep", reason: "Tax law." })],
        hooks: { afterErase: "hook" },
      },
    );
    await expectRefusal(app, "hook_failed", "afterErase");
    await app.run(hook("delete from bills"));
    await expectRefusal(app, "rows_would_be_lost", "public.bills");
  });

  test("if a cascade would take a reassigned row, or another user", async () => {
    const app = await scratchApp(
      world,
      `${notes} create table replies (member int, note int references notes on delete cascade); insert into replies values (1, 1), (3, 1);
       alter table members add pinned int references notes on delete cascade;`,
      { tables: [ofMember("notes"), ofMember("replies", { erase: "reassign" })] },
    );
    await expectRefusal(app, "rows_would_be_lost", "public.replies");
    await app.run("delete from replies where member = 1; update members set pinned = 2 where id = 2");
    await expectRefusal(app, "rows_would_be_lost", "public.members");
    await app.run("update members set pinned = null");
    expect(await app.purge(ida)).toEqual([{ table: "public.replies", change: "deleted", rows: 1 }]);
  });
});

describe("an erasure leaves no copy", () => {
  test("in a history table that refers to the user, or that hangs from a row that has gone", async () => {
    const app = await scratchApp(
      world,
      `${notes} create table history (member int not null references members, text text); create table versions (note int, text text);
       ${trigger("copy", "after delete on notes", "insert into history values (old.member, old.text); insert into versions values (old.id, old.text); return null;")}`,
      { tables: [ofMember("history"), through("versions", "note", "notes"), ofMember("notes")] },
    );
    await app.purge(ida);
    expect(await app.holding(ida.mark)).toEqual([]);
  });

  test("that a deferred trigger or a hook writes", async () => {
    const app = await scratchApp(
      world,
      `${notes} create table history (member int, text text);
       create function late() returns trigger language plpgsql as $$ begin insert into history values (old.member, old.text); return null; end $$;
       create constraint trigger late after delete on notes initially deferred for each row execute function late();
       create function note(jsonb) returns void language sql as $$ insert into history values (($1 -> 'appUser')::int, 'IDA_DATA') $$;`,
      { tables: [ofMember("history"), ofMember("notes")], hooks: { afterErase: "note" } },
    );
    expect(await app.purge(ida)).toEqual([{ table: "public.history", change: "inserted", rows: 3 }]);
    expect(await app.holding(ida.mark)).toEqual([]);
  });

  test("in another person's merge journal", async () => {
    const app = await scratchApp(
      world,
      `${notes} create table links (id int primary key, member int, friend int, note int, text text)`,
      {
        tables: [
          ofMember("notes"),
          ofMember("links"),
          ofMember("links", { userColumn: "friend", erase: "reassign", set: { text: "gone {key}" } }),
          through("links", "note", "notes"),
        ],
      },
    );
    const chunk = {
      mergeId: await recordMerge(world, kim, jon),
      userId: jon.id,
      schemaName: "public",
      tableName: "links",
      userColumns: [],
    };
    const columns = ["id", "member", "friend", "note", "text"];
    await world.db.insert(mergeJournal).values([
      {
        ...chunk,
        kind: "collided",
        columns,
        entries: [
          ["1", "2", "1", null, "IDA_DATA"],
          ["2", "2", "3", "1", "IDA_DATA"],
          ["3", "2", "3", "3", "Hello"],
        ],
      },
      { ...chunk, kind: "changed", columns: ["id"], entries: [["4", '{"friend": "1"}', '{"friend": "3"}']] },
    ]);
    expect((await app.exported(ida))["links-note-set-aside"]).toEqual([
      { id: 2, member: null, friend: null, note: 1, text: "IDA_DATA" },
    ]);
    await app.purge(ida);
    expect(await app.values("select entries from keyfold.merge_journal order by id")).toEqual([
      [
        [
          ["1", "2", "0", null, "gone 1"],
          ["3", "2", "3", "3", "Hello"],
        ],
      ],
      [[["4", '{"friend": "0"}', '{"friend": "3"}']]],
    ]);
  });
});

describe("an erasure finds an order that works", () => {
  test("under BEFORE DELETE triggers that write to the parent, and to the table's other rows", async () => {
    const app = await scratchApp(
      world,
      `${notes} create table items (id int primary key, note int references notes, place int);
       insert into items values (1, 1, 3), (2, 1, 2), (3, 1, 1), (4, 3, 1);
       ${trigger(
         "renumber",
         "before delete on items",
         `update notes set gone = true where id = old.note;
          update items set place = place - 1 where note = old.note and id <> old.id; return old;`,
       )}`,
      { tables: [ofMember("notes"), through("items", "note", "notes")] },
    );
    expect(await app.purge(ida)).toEqual([
      { table: "public.items", change: "updated", rows: 3 },
      { table: "public.notes", change: "updated", rows: 3 },
    ]);
    expect(await app.values("table items")).toEqual([[4, 3, 1]]);
  });

  test("where an undeclared table goes with one table and holds on to another", async () => {
    const app = await scratchApp(
      world,
      `${notes} create table tags (id int primary key, member int);
       create table taggings (note int references notes on delete cascade, tag int references tags on delete restrict);
       insert into tags values (1, 1); insert into taggings values (1, 1);`,
      { tables: [ofMember("tags"), ofMember("notes")] },
    );
    expect(await app.purge(ida)).toEqual([{ table: "public.taggings", change: "deleted", rows: 1 }]);
  });

  test("where both ends of a composite key are reassigned, and rows change partition", async () => {
    const app = await scratchApp(
      world,
      `create table lists (member int references members, name text, primary key (member, name));
       create table lines (member int, list text, foreign key (member, list) references lists) partition by list (member);
       create table lines_of_nobody partition of lines for values in (0); create table lines_rest partition of lines default;
       insert into lists values (1, 'a'), (0, 'b'); insert into lines values (1, 'a'), (0, 'b');`,
      { tables: [ofMember("lists", { erase: "reassign" }), ofMember("lines", { erase: "reassign" })] },
    );
    expect(await app.purge(ida)).toEqual([]);
    expect(await app.values("table lines order by 2")).toEqual([
      [0, "a"],
      [0, "b"],
    ]);
  });

  test("where the user's row is in a circle of keys, and a trigger deletes it early", async () => {
    const app = await scratchApp(
      world,
      `${notes} alter table members add pinned int references notes; update members set pinned = 1 where id = 1;
       create table profiles (member int); insert into profiles values (2);
       ${trigger("leave", "after delete on profiles", "delete from members where id = old.member; return null;")}`,
      { tables: [ofMember("notes"), ofMember("profiles")] },
    );
    expect([await app.purge(ida), await app.purge(jon)]).toEqual([[], []]);
    expect(await app.values("select id from members order by 1")).toEqual([[0], [3]]);
  });
});

test("a row that the app inserts during the purge is erased too, or refused", async () => {
  const app = await scratchApp(world, notes, { tables: [ofMember("notes")] });
  const inserts = Array.from({ length: 8 }, (_, n) =>
    app.run(`insert into notes values (${10 + n}, 1, 'IDA_DATA')`),
  );
  const [purge] = await Promise.allSettled([app.purge(ida), ...inserts]);
  expect([purge.status, await app.holding(ida.mark)]).toEqual(["fulfilled", []]);
});
