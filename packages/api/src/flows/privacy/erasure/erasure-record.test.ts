import { alerts } from "@keyfold/db";
import { expect, test } from "vitest";
import { dayMs, hourMs, useWorld } from "../../../testing";
import { erase } from "../../../testing/privacy";

const world = useWorld({
  hostSchema: `
    create table shops (id int primary key, owner uuid references keyfold.users);
    create table lists (id int primary key, user_id uuid references keyfold.users);
    create table items (list int references lists on delete cascade) partition by list (list);
    create table items_all partition of items default;
    create table countries (code text);
    create schema logs; create table logs.errors (message text);
    create view list_ids as select id from lists;`,
  config: {
    tables: [
      { table: "shops", userColumn: "owner", owns: false, merge: "move", erase: "block" },
      { table: "lists", userColumn: "user_id", merge: "move", erase: "delete" },
    ],
    ignore: ["countries", "logs.*"],
  },
});
const run = (statements: string) => world.db.$client.unsafe(statements);

test("a blocked purge alerts and waits, then records its cascades and the tables that it did not cover", async () => {
  const [person, operator] = [await world.customer(), await world.operator()];
  await run(`insert into shops values (1, '${person.id}'); insert into lists values (1, '${person.id}');
    insert into items values (1), (1)`);
  await erase(world, person);
  const requestAfter = async (ms: number) => {
    world.advance(ms);
    await world.runQueue();
    await operator.signIn();
    return (await operator.api.operator.privacy.list.query({})).items[0];
  };

  const cause = expect.stringContaining("1 row of public.shops");
  expect(await requestAfter(30 * dayMs)).toMatchObject({
    status: "scheduled",
    lastError: cause,
    unmapped: null,
  });
  expect(await world.db.select().from(alerts)).toMatchObject([{ kind: "purge_failed", facts: { cause } }]);

  await run("update shops set owner = null");
  expect(await requestAfter(hourMs)).toMatchObject({ status: "erased", unmapped: ["public.items"] });
  expect(await world.auditRows({ action: "privacy.purge_cascaded" })).toMatchObject([
    { context: { table: "public.items", change: "deleted", rows: 2 } },
  ]);
  expect(await world.db.select().from(alerts)).toEqual([]);
});
