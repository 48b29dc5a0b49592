import { beforeEach, expect, test } from "vitest";
import { useWorld } from "../../../testing";
import { declared, pairIn } from "../../../testing/merge-rows";

const world = useWorld({
  hostSchema: `
    create table plans (id int primary key, user_id uuid, name text, unique (user_id, name));
    create table orders (id int primary key, user_id uuid, plan_id int references plans on delete set null);
    create table shares (user_id uuid, plan_id int references plans on delete cascade);
    create table folders (user_id uuid, name text, primary key (user_id, name));
    create table files (user_id uuid, folder text, name text, foreign key (user_id, folder) references folders);
    create table badges (user_id uuid, name text, order_id int references orders, primary key (user_id, name));
    create table themes (user_id uuid primary key, name text);
    create table wallets (user_id uuid, coins int);
    create table invoices (user_id uuid, number int, primary key (user_id, number));
    create table bookings (user_id uuid, seat int, exclude (user_id with =, seat with =));
    create table stamps (user_id uuid, edits int);
    create function stamp() returns trigger language plpgsql as 'begin new.edits = new.edits + 1; return new; end';
    create trigger stamp before update on stamps for each row execute function stamp();`,
  config: {
    tables: [
      ...["plans", "orders", "shares", "folders", "files", "badges", "bookings", "stamps"].map((t) =>
        declared(t),
      ),
      declared("themes", { merge: "ask" }),
      declared("wallets", { merge: "keep-primary" }),
      declared("invoices", { erase: "keep", reason: "Tax law" }),
    ],
  },
});

beforeEach(async () => {
  const tables = world.services.config.tables.map(({ table }) => `delete from ${table}`);
  await world.db.$client.unsafe([...tables.reverse(), "delete from keyfold.merge_journal"].join(";"));
});

test("keeps the primary's row where two collide, and moves the rest", async () => {
  const merge = await pairIn(world);
  await merge.run("insert into plans values (1, :P, 'a'), (2, :S, 'a'), (3, :S, 'b'), (4, :X, 'a')");
  expect(await merge.move()).toContainEqual(
    expect.objectContaining({
      table: "public.plans",
      primaryRows: 1,
      secondaryRows: 2,
      moved: 1,
      setAside: 1,
    }),
  );
  expect(await merge.rows("plans")).toEqual(["(1,P,a)", "(3,P,b)", "(4,X,a)"]);
});

test.each([
  ["(:P, 1), (:S, 2)", ["(P,1)", "(S,2)"]],
  ["(:S, 2)", ["(P,2)"]],
])("moves keep-primary rows only when the primary has none: %s", async (values, expected) => {
  const merge = await pairIn(world);
  await merge.run(`insert into wallets values ${values}`);
  await merge.move();
  expect(await merge.rows("wallets")).toEqual(expected);
});

test.each([
  [{}, ["(P,dark)", "(S,light)"]],
  [{ "public.themes.user_id": "secondary" as const }, ["(P,light)"]],
])("follows the holder's choice in an ask table: %o", async (choices, expected) => {
  const merge = await pairIn(world, choices);
  await merge.run("insert into themes values (:P, 'dark'), (:S, 'light')");
  await merge.move();
  expect(await merge.rows("themes")).toEqual(expected);
});

test("treats choosing the primary's rows as choosing nothing, where the primary has none", async () => {
  const merge = await pairIn(world, { "public.themes.user_id": "primary" });
  await merge.run("insert into themes values (:S, 'light')");
  await merge.move();
  expect(await merge.rows("themes")).toEqual(["(P,light)"]);
});

test("puts the files of a folder that collides into the primary's folder of that name", async () => {
  const merge = await pairIn(world);
  await merge.run(
    "insert into folders values (:P, 'tax'), (:S, 'tax'); insert into files values (:S, 'tax', 'a')",
  );
  await merge.move();
  expect(await merge.rows("files")).toEqual(["(P,tax,a)"]);
});

const twins = "insert into plans values (1, :P, 'a'), (2, :S, 'a');";
test.each([
  ["a row that must be kept would go", "insert into invoices values (:P, 1), (:S, 1)", "must be kept"],
  [
    "an exclusion constraint objects",
    "insert into bookings values (:P, 1), (:S, 1)",
    "bookings_user_id_seat_excl",
  ],
])("refuses, naming the cause, when %s", async (_case, data, cause) => {
  const merge = await pairIn(world);
  await merge.run(data);
  await expect(merge.move()).rejects.toMatchObject({
    reason: "rows_not_movable",
    message: expect.stringContaining(cause),
  });
  expect(await merge.rows("keyfold.merge_journal")).toEqual([]);
});

test("finds the rows of a table without a key again, though a trigger stamps them as they move", async () => {
  const merge = await pairIn(world);
  await merge.run("insert into stamps values (:P, 0), (:S, 0)");
  await merge.move();
  await merge.restore();
  expect(await merge.rows("stamps")).toEqual(["(P,0)", "(S,2)"]);
});

test("reverses after changes: new rows stay, deleted ones stay deleted, and edits come along", async () => {
  const merge = await pairIn(world);
  await merge.run("insert into plans values (1, :S, 'a'), (2, :S, 'b'), (3, :S, 'c')");
  await merge.move();
  await merge.run(`delete from plans where id = 1; update plans set name = 'edited' where id = 2;
    update plans set user_id = :X where id = 3; insert into plans values (4, :P, 'new')`);
  await merge.restore();
  expect(await merge.rows("plans")).toEqual(["(2,S,edited)", "(3,X,c)", "(4,P,new)"]);
});

test("takes a newer row along when its key binds it to a row that goes back", async () => {
  const merge = await pairIn(world);
  await merge.run("insert into folders values (:S, 'tax')");
  await merge.move();
  await merge.run("insert into files values (:P, 'tax', 'new')");
  await merge.restore();
  expect(await merge.rows("files")).toEqual(["(S,tax,new)"]);
});

test("reverses although a set-aside row's parent was deleted since, and keeps that row in the journal", async () => {
  const merge = await pairIn(world);
  await merge.run(
    "insert into orders values (1, :S); insert into badges values (:P, 'a', null), (:S, 'a', 1)",
  );
  await merge.move();
  await merge.run("delete from orders");
  expect(await merge.restore()).toContainEqual(
    expect.objectContaining({ table: "public.badges", restored: 0, withheld: 1 }),
  );
  expect(await merge.rows("keyfold.merge_journal")).toHaveLength(1);
});

test("withholds a set-aside row whose key was taken since, leaves its dependents with the survivor, and returns the rest", async () => {
  const merge = await pairIn(world);
  await merge.run(`${twins} insert into plans values (3, :S, 'b'), (4, :P, 'c'), (5, :S, 'c');
    insert into shares values (:S, 2), (:S, 5)`);
  await merge.move();
  await merge.run("update plans set name = 'old' where id = 1; update plans set name = 'a' where id = 3");
  expect(await merge.restore()).toMatchObject([
    { table: "public.plans", restored: 2, withheld: 1 },
    { table: "public.shares", restored: 2, withheld: 1 },
  ]);
  expect(await merge.rows("plans")).toEqual(["(1,P,old)", "(3,S,a)", "(4,P,c)", "(5,S,c)"]);
  expect(await merge.rows("shares")).toEqual(["(S,1)", "(S,5)"]);
});

test("reverses after the host app has added a column", async () => {
  const merge = await pairIn(world);
  await merge.run(twins);
  await merge.move();
  await merge.run("alter table plans add rank int not null default 7");
  await merge.restore();
  expect(await merge.rows("plans")).toEqual(["(1,P,a,7)", "(2,S,a,7)"]);
  await merge.run("alter table plans drop rank");
});

test("refuses to reverse while a key has another name, and then gives back the right rows", async () => {
  const merge = await pairIn(world);
  await merge.run("insert into orders values (1, :P), (2, :S)");
  await merge.move();
  await merge.run("alter table orders rename id to number");
  const refused = merge.restore().finally(() => merge.run("alter table orders rename number to id"));
  await expect(refused).rejects.toThrow('public.orders: its column "id" was renamed or dropped');
  await merge.restore();
  expect(await merge.rows("orders")).toEqual(["(1,P,)", "(2,S,)"]);
});

test("counts the rows of a table that is gone as withheld", async () => {
  const merge = await pairIn(world);
  await merge.run("insert into wallets values (:S, 1), (:S, 2)");
  await merge.move();
  await merge.run("alter table wallets rename to purses");
  const restored = await merge.restore().finally(() => merge.run("alter table purses rename to wallets"));
  expect(restored).toMatchObject([{ table: "public.wallets", restored: 0, withheld: 2 }]);
});
