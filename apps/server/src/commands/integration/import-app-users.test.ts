import { randomUUID } from "node:crypto";
import { openAppUsers } from "@keyfold/api";
import { useWorld } from "@keyfold/api/testing";
import { importTable } from "@keyfold/files";
import { expect, test } from "vitest";

const world = useWorld();
const run = (statements: string) => world.db.$client.unsafe(statements);

async function importFrom(appUsers, options = {}) {
  const table = await openAppUsers(await world.anotherInstance({ config: { appUsers } }));
  const rows = [];
  for await (const step of importTable(table, options, table.send)) rows.push(...step.rows);
  return rows;
}
const outcomes = (rows) => rows.map(({ row, outcome }) => `${row} ${outcome}`);

test("reads people from the table, page by page, and passes over those who are none", async () => {
  await run(`create table members (no int primary key, email text, first_name text, last_name text, password text,
      email_confirmed_at timestamp, is_active boolean default true, banned_until timestamptz);
    insert into members (no, email) values (0, 'former@example.com'), (1, 'robot@example.com'), (2, 'erased-2@erased.invalid'), (3, '');
    insert into members values (4, 'Ada@example.com', 'Ada', 'Lovelace', 'secret', '2024-01-02 03:04:05.678', true, '2001-01-01'),
      (5, 'off@example.com', null, null, null, null, false, null), (6, 'banned@example.com', null, null, null, null, true, 'infinity');
    insert into members (no, email) select n, 'member' || n || '@example.com' from generate_series(10, 520) n`);
  const appUsers = { table: "members", key: "no", placeholder: 0 };
  const rows = await importFrom(appUsers, { except: ["1"] });
  expect(outcomes(rows.slice(0, 4))).toEqual(["3 refused", "4 created", "5 created", "6 created"]);
  expect(rows).toHaveLength(515);
  expect(rows.slice(1, 4).map(({ user }) => user)).toMatchObject([
    {
      email: "ada@example.com",
      displayName: "Ada Lovelace",
      externalId: "4",
      emailVerified: true,
      suspended: false,
    },
    { emailVerified: false, suspended: true },
    { suspended: true },
  ]);

  // The link decides who is here already, though the account's email address has changed since.
  await run(
    "update keyfold.users set email = 'moved@example.com' where external_id = '4'; delete from members where no > 4",
  );
  expect(outcomes(await importFrom(appUsers, { except: ["1", "3"], sendLinks: true }))).toEqual(["4 exists"]);
  expect(await world.mailTo("moved@example.com")).toHaveLength(1);
});

test("writes the linking column, or imports nobody if a trigger undoes that", async () => {
  await run(`create table logins (id int primary key, username text, account uuid);
    insert into logins values (900, 'grace@example.com');
    create function undo() returns trigger language plpgsql as 'begin return old; end';
    create trigger undo before update on logins for each row execute function undo()`);
  const appUsers = { table: "logins", link: { column: "account" } };
  await expect(importFrom(appUsers)).rejects.toThrow("did not keep the link");
  await run("drop trigger undo on logins");
  expect(outcomes(await importFrom(appUsers, { dryRun: true }))).toEqual(["900 created"]);
  const [{ userId, outcome }] = await importFrom(appUsers);
  expect(outcome).toBe("created");
  expect(await run("select account from logins")).toEqual([{ account: userId }]);
});

test("keeps UUIDs as ids, and never gives a row an account that was already here", async () => {
  const [id, holder, operator] = [randomUUID(), await world.customer(), await world.operator()];
  await run(
    `create table people (id uuid primary key, email text); insert into people values ('${id}', 'kept@example.com')`,
  );
  expect(await importFrom({ table: "people", link: "id" })).toMatchObject([
    { outcome: "created", userId: id },
  ]);

  const fresh = randomUUID();
  const offered = [fresh.toUpperCase(), fresh, holder.id, operator.id, "17", undefined].map((externalId) => ({
    email: world.newAddress(),
    externalId,
  }));
  const { results } = await operator.api.operator.import.users.mutate({ users: offered, keepIds: true });
  expect(results.map(({ userId, problem }) => userId ?? problem)).toEqual([
    fresh,
    ...Array(3).fill(expect.stringContaining("another account has this id")),
    "id: must be a UUID to be kept",
    "id: is missing",
  ]);
});

test("does not call a person imported whose account is not linked to their row", async () => {
  const operator = await world.operator();
  await operator.api.operator.import.users.mutate({ users: [{ email: "loose@example.com" }] });
  await run(
    "create table readers (id int primary key, email text); insert into readers values (950, 'loose@example.com')",
  );
  expect(await importFrom({ table: "readers" })).toMatchObject([
    { outcome: "refused", problem: expect.stringContaining("not linked") },
  ]);
});
