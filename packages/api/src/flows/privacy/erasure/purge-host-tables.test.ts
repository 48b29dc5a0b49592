import { alerts, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { dayMs, dumpTables, hourMs, type Person, useWorld } from "../../../testing";
import { erase, tablesHolding } from "../../../testing/privacy";

const usual = { userColumn: "user_id", label: "Rows", merge: "move", erase: "delete" } as const;
const world = useWorld({
  hostSchema: `
    create table "Folders" ("Owner" uuid references keyfold.users, "No" int, cover int, primary key ("Owner", "No"));
    create table pages (id int primary key, user_id uuid, folder int, foreign key (user_id, folder) references "Folders" on delete restrict);
    alter table "Folders" add foreign key (cover) references pages;
    create table addresses (id int primary key, user_id uuid references keyfold.users);
    create table orders (id int, user_id uuid references keyfold.users on delete cascade, total int, ship_to text,
      address int references addresses on delete cascade) partition by list (user_id);
    create table orders_of_nobody partition of orders for values in (null);
    create table orders_rest partition of orders default;
    create table invoices (id int primary key, user_id uuid not null references keyfold.users on delete cascade, issued date);
    create table messages (id int primary key, sender uuid references keyfold.users, recipient uuid references keyfold.users);`,
  config: {
    tables: [
      { ...usual, table: "Folders", userColumn: "Owner" },
      { ...usual, table: "pages" },
      { ...usual, table: "addresses" },
      { ...usual, table: "orders", erase: "detach", scrub: ["ship_to", "address"] },
      {
        ...usual,
        table: "invoices",
        erase: "keep",
        reason: "Tax law.",
        retention: { column: "issued", days: 3650 },
      },
      { ...usual, table: "messages", userColumn: "sender" },
      { ...usual, table: "messages", userColumn: "recipient", erase: "detach" },
    ],
  },
});

const run = (statements: string) => world.db.$client.unsafe(statements);
const accountOf = async ({ id }: Person) => (await world.db.select().from(users).where(eq(users.id, id)))[0];

async function eraseAndWait(person: Person) {
  await erase(world, person);
  world.advance(30 * dayMs);
  await world.runQueue();
}

/** The purge must change nothing, name its cause, and succeed by itself once that is put right. */
async function expectPurgeToWait(person: Person, cause: string, remedy: string) {
  const bookkeeping = /audit|alerts|privacy_requests|mails|keyfold_jobs/;
  const data = async () =>
    Object.entries(await dumpTables(world.db)).filter(([table]) => !bookkeeping.test(table));
  await erase(world, person);
  const before = await data();
  world.advance(30 * dayMs);
  await world.runQueue();
  world.advance(hourMs);
  await world.runQueue();
  expect(await data()).toEqual(before);
  expect(await world.db.select().from(alerts)).toMatchObject([
    { kind: "purge_failed", targetId: person.id, facts: { cause: expect.stringContaining(cause) } },
  ]);
  expect(await world.auditRows({ action: "privacy.purge_failed", targetId: person.id })).toHaveLength(1);

  await run(remedy);
  world.advance(hourMs);
  await world.runQueue();
  expect(await accountOf(person)).toBeUndefined();
}

test("deletes through a circle of foreign keys, detaches and scrubs, and leaves others' rows alone", async () => {
  const [person, other] = [await world.customer(), await world.customer()];
  const [me, them] = [`'${person.id}'`, `'${other.id}'`];
  await run(`
    insert into "Folders" values (${me}, 1, null), (${them}, 1, null);
    insert into pages values (1, ${me}, 1), (2, ${them}, 1);
    update "Folders" set cover = 1 where "Owner" = ${me};
    insert into addresses values (1, ${me});
    insert into orders values (1, ${me}, 50, 'Elm Road', 1), (2, ${them}, 60, 'Oak Lane', null);
    insert into messages values (1, ${me}, ${them}), (2, ${them}, ${me}), (3, ${me}, ${me}), (4, null, ${me});`);
  await eraseAndWait(person);

  expect(await tablesHolding(world, person.id, "Elm Road")).toEqual([]);
  expect(await run("select * from orders order by id")).toEqual([
    { id: 1, user_id: null, total: 50, ship_to: null, address: null },
    { id: 2, user_id: other.id, total: 60, ship_to: "Oak Lane", address: null },
  ]);
  expect(await run("select * from messages order by id")).toEqual([
    { id: 2, sender: other.id, recipient: null },
    { id: 4, sender: null, recipient: null },
  ]);
  expect(await run('select id from pages join "Folders" on "Owner" = user_id')).toEqual([{ id: 2 }]);
});

test("leaves an emptied account for a kept row to refer to, until that row's own period ends", async () => {
  const person = await world.customer(undefined, "Kept Customer");
  await run(`insert into invoices values (1, '${person.id}', '2030-01-01')`);
  await eraseAndWait(person);
  await world.runJob("apply-retention");

  expect(await accountOf(person)).toMatchObject({ status: "erased" });
  expect(await tablesHolding(world, person.email, "Kept Customer")).toEqual([]);
  expect(await tablesHolding(world, person.id)).toEqual(["keyfold.users", "public.invoices"]);
  await world.customer(person.email);

  await run("update invoices set issued = '2019-01-01'");
  await world.runJob("apply-retention");
  expect(await tablesHolding(world, person.id)).toEqual([]);
});

test("waits, with nothing lost, while a table is undeclared", async () => {
  const person = await world.customer();
  await run(
    `create table "Wishes" (who uuid references keyfold.users on delete cascade); insert into "Wishes" values ('${person.id}')`,
  );
  await expectPurgeToWait(person, "public.Wishes", 'drop table "Wishes"');
});

test("waits rather than let a cascade take a kept row, even by way of an undeclared table", async () => {
  const [person, other] = [await world.customer(), await world.customer()];
  await run(`
    create table deliveries (id int primary key, address int references addresses on delete cascade);
    alter table invoices add delivery int references deliveries on delete cascade;
    insert into addresses values (2, '${person.id}');
    insert into deliveries values (1, 2);
    insert into invoices values (2, '${other.id}', '2030-01-01', 1);`);
  await expectPurgeToWait(person, "public.invoices", "update invoices set delivery = null");
  expect(await run("select id from invoices")).toEqual([{ id: 2 }]);
});

test("waits rather than let a cascade take a detached row", async () => {
  const person = await world.customer();
  await run(`
    alter table orders add billed_to int references addresses on delete cascade;
    insert into addresses values (3, '${person.id}');
    insert into orders (id, user_id, billed_to) values (3, '${person.id}', 3);`);
  await expectPurgeToWait(person, "public.orders", "alter table orders drop billed_to");
});

test("names a table whose foreign key holds a row back", async () => {
  const person = await world.customer();
  await run(`
    insert into addresses values (4, '${person.id}');
    create table labels (address int references addresses); insert into labels values (4);`);
  await expectPurgeToWait(person, "Rows of labels still refer", "drop table labels");
});
