import { describe, expect, test } from "vitest";
import { isPassing } from "../../../base/errors/job-failure";
import { useWorld } from "../../../testing";
import { trigger } from "../../../testing/host-apps/cookbook";
import { declared, pairInApp } from "../../../testing/merge-rows";

const world = useWorld();

const notes = `create table notes (id int primary key, user_id uuid, name text, made date, unique (user_id, name));
  insert into notes values (1, :P, 'a', '2020-01-01'), (2, :S, 'a', '2020-01-01'), (3, :S, 'b', '2020-01-01');`;
const withNotes = (more: string, ...tables: string[]) =>
  pairInApp(world, notes + more, { tables: ["notes", ...tables].map((table) => declared(table)) });

describe("a merge reports nothing that did not happen", () => {
  test.each([
    ["puts the owner back", "before update", "new.user_id := old.user_id; return new;"],
    ["skips the update", "before update", "return null;"],
    ["clears the owner", "before update", "new.user_id := null; return new;"],
    [
      "puts the owner back afterwards",
      "after update",
      "if pg_trigger_depth() = 1 then update notes set user_id = old.user_id where id = old.id; end if; return null;",
    ],
    ["keeps a duplicate", "before delete", "return null;"],
    [
      "writes a new row for the secondary each time",
      "after update",
      "insert into notes values (old.id + 10, old.user_id, old.name || '+'); return null;",
    ],
  ])("and is refused when a trigger %s", async (_what, when, body) => {
    const pair = await withNotes(trigger("meddle", `${when} on notes`, body));
    await pair.expectRefusal("public.notes: a trigger", { foreseen: false });
  });

  test.each([
    ["before delete", "raise 'No: %', old.name;", "P0001"],
    ["before delete", "raise insufficient_privilege;", "42501"],
    ["before update", "raise check_violation;", "23514"],
    ["after update", "insert into nowhere values (1); return null;", "42P01"],
  ])("and names the table and the function when a trigger %s runs %s", async (when, body, code) => {
    const pair = await withNotes(trigger("meddle", `${when} on notes`, body));
    const words = `public.notes: a trigger refused, in meddle() (SQLSTATE ${code}).`;
    await pair.expectRefusal(words, { foreseen: false });
  });

  test("and leaves a race that a trigger lost to be tried again", async () => {
    const pair = await withNotes(trigger("meddle", "before update on notes", "raise deadlock_detected;"));
    await expect(pair.move()).rejects.toSatisfy(isPassing);
  });

  test("and is refused, by the preview too, when a sum outgrows its column", async () => {
    const pair = await pairInApp(
      world,
      "create table coins (user_id uuid primary key, held int2); insert into coins values (:P, 30000), (:S, 30000)",
      { tables: [declared("coins", { onDuplicate: { fold: { held: "sum" } } })] },
    );
    await pair.expectRefusal("public.coins: a new value does not fit its column");
  });

  test("and deletes again where a trigger only bins a row at first", async () => {
    const bin =
      "if old.made is null then return old; end if; update notes set made = null where id = old.id; return null;";
    const { merged } = await (await withNotes(trigger("bin", "before delete on notes", bin))).thereAndBack();
    expect(merged.notes).toEqual(["(1,P,a,2020-01-01)", "(3,P,b,2020-01-01)"]);
  });

  test("and moves the copies that a history trigger makes, which all return to their owner", async () => {
    const copy = trigger(
      "copy",
      "after update or delete on notes",
      "insert into history values (old.user_id, old.id); return null; exception when others then raise;",
    );
    const pair = await withNotes(`create table history (user_id uuid, note int); ${copy}`, "history");
    const { tables, sideEffects } = await pair.merge();
    expect(await pair.rows("history")).toEqual(["(P,2)", "(P,3)"]);
    expect(tables).toContainEqual(expect.objectContaining({ table: "public.history", moved: 2 }));
    expect(sideEffects).toMatchObject([{ name: "public.history", inserted: 2, updated: 0, deleted: 0 }]);
    await pair.restore();
    expect(await pair.rows("history")).toEqual(["(S,2)", "(S,3)", "(S,3)"]);
  });

  test("and tells the copies of a returning row from those of a row that only mentions the secondary", async () => {
    const schema = `
      create table papers (id int primary key, user_id uuid, approver uuid);
      create table history (user_id uuid, paper int);
      insert into papers values (1, :P, :S), (2, :S, :P), (3, :X, :S);
      ${trigger("copy", "after update on papers", "insert into history values (old.user_id, old.id); return null;")}`;
    const approver = declared("papers", { userColumn: "approver", owns: false, erase: "detach" });
    const pair = await pairInApp(world, schema, {
      tables: [declared("papers"), approver, declared("history")],
    });
    await pair.move();
    expect(await pair.restore()).toContainEqual(
      expect.objectContaining({ table: "public.papers", restored: 3 }),
    );
    expect(await pair.rows("history")).toEqual(["(P,1)", "(P,1)", "(S,2)", "(S,2)", "(X,3)", "(X,3)"]);
  });

  test("and finds a row again that another table's trigger has updated meanwhile", async () => {
    const count =
      "update notes set lines = lines + case tg_op when 'DELETE' then -1 else 1 end where id in (old.note, new.note); return coalesce(new, old);";
    const pair = await withNotes(`
      alter table notes add lines int default 1;
      create table lines (note int references notes on delete cascade, text text, primary key (note, text));
      insert into lines values (1, 'x'), (2, 'x'); ${trigger("tally", "before insert or delete on lines", count)}`);
    expect((await pair.thereAndBack()).merged.lines).toEqual(["(1,x)"]);
  });

  test("and moves an id in any letter case, which a reversal spells as it was", async () => {
    const schema =
      "create table files (user_id text); insert into files values (upper(:S)), (:S), (upper(:X))";
    const { merged } = await (await pairInApp(world, schema, { tables: [declared("files")] })).thereAndBack();
    expect(merged.files?.filter((row) => row === "(P)")).toHaveLength(2);
  });

  test("and fails as a whole when the hook does", async () => {
    const hook = "create function object(jsonb) returns void language plpgsql as $$ begin raise 'No'; end $$";
    const pair = await pairInApp(world, notes + hook, {
      tables: [declared("notes")],
      hooks: { afterMerge: "object" },
    });
    await expect(pair.move()).rejects.toMatchObject({ reason: "hook_failed" });
    expect(await pair.rows("notes")).toHaveLength(3);
  });
});

describe("a trigger that clears away a leaving member's tasks", () => {
  const schema = `
    create table seats (user_id uuid, team int, primary key (user_id, team));
    create table tasks (user_id uuid, team int);
    insert into seats values (:P, 1), (:S, 1); insert into tasks values (:S, 1);
    create function tidy(jsonb) returns void language sql as 'delete from tasks';
    ${trigger("leave", "after delete on seats", "delete from tasks where (user_id, team) = (old.user_id, old.team); return null;")}`;
  const [seats, tasks] = [declared("seats"), declared("tasks")];

  test.each([{}, { afterMerge: "tidy" }])(
    "stops a merge that would lose them, with hooks %o",
    async (hooks) => {
      const pair = await pairInApp(world, schema, { tables: [seats, tasks], hooks });
      await pair.expectRefusal("public.tasks: a trigger would delete", { foreseen: false });
    },
  );

  test("finds none once they are declared first", async () => {
    const pair = await pairInApp(world, schema, { tables: [tasks, seats] });
    expect((await pair.thereAndBack()).merged.tasks).toEqual(["(P,1)"]);
  });

  test.each([
    ["were to stay behind", { tables: [seats, declared("tasks", { merge: "stay" })] }],
    ["are disposable", { tables: [seats, declared("tasks", { disposable: true })] }],
    ["fall to the hook instead", { tables: [tasks, seats], hooks: { afterMerge: "tidy" } }],
  ])("is only counted where they %s", async (_what, config) => {
    const pair = await pairInApp(world, schema, config);
    expect((await pair.merge()).sideEffects).toMatchObject([{ name: "public.tasks", deleted: 1 }]);
  });
});

describe("a reversal", () => {
  test("writes again what an insert trigger overwrote", async () => {
    await (
      await withNotes(trigger("stamp", "before insert on notes", "new.made := '2031-01-01'; return new;"))
    ).thereAndBack();
  });

  test("reports the columns that it could not put right", async () => {
    const stamp = "new.made := case tg_op when 'INSERT' then '2031-01-01' else old.made end; return new;";
    const pair = await withNotes(trigger("stamp", "before insert or update on notes", stamp));
    await pair.move();
    expect(await pair.restore()).toEqual([
      { table: "public.notes", restored: 2, withheld: 0, differing: 1, columns: ["made"] },
    ]);
  });

  test("reports a row that a trigger keeps with the primary", async () => {
    const pair = await withNotes("");
    await pair.move();
    await pair.run(trigger("pin", "before update on notes", "new.user_id := old.user_id; return new;"));
    expect(await pair.restore()).toMatchObject([{ restored: 1, differing: 1, columns: ["user_id"] }]);
  });

  test("returns an inheriting table's rows to it, with their own columns", async () => {
    const pair = await withNotes(`
      create table memos (urgent bool, unique (user_id, name)) inherits (notes);
      insert into memos values (3, :P, 'm', null, false), (4, :S, 'm', null, true), (5, :S, 'n', null, true)`);
    const { merged, planOf } = await pair.thereAndBack();
    expect(merged.memos).toEqual(["(3,P,m,,f)", "(5,P,n,,t)"]);
    expect(planOf("notes")).toMatchObject({ moved: 2, setAside: 2 });
  });

  test("returns a row that refers to one partition", async () => {
    const schema = `
      create table visits (id int, user_id uuid, year int, unique (user_id, year)) partition by list (year);
      create table visits_1 partition of visits for values in (1); alter table visits_1 add unique (id);
      create table visits_2 partition of visits for values in (2);
      create table photos (visit int references visits_1 (id) on delete cascade);
      insert into visits values (1, :P, 1), (2, :S, 1), (2, :S, 2); insert into photos values (2)`;
    const { merged } = await (
      await pairInApp(world, schema, { tables: [declared("visits")] })
    ).thereAndBack();
    expect(merged).toMatchObject({ visits: ["(1,P,1)", "(2,P,2)"], photos: ["(1)"] });
  });
});

test("rows that cross to another partition are no side effect", async () => {
  const schema = `
    create table visits (user_id uuid) partition by list (user_id);
    create table own partition of visits for values in (:P); create table others partition of visits default;
    insert into visits values (:S)`;
  const pair = await pairInApp(world, schema, { tables: [declared("visits")] });
  expect((await pair.merge()).sideEffects).toEqual([]);
  expect(await pair.rows("own")).toEqual(["(P)"]);
});
