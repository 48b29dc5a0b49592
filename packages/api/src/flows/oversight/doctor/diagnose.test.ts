import { connect, disconnect } from "@keyfold/db";
import { expect, it } from "vitest";
import { useWorld } from "../../../testing";
import { diagnose } from "./diagnose";

const world = useWorld({
  hostSchema: `
    create table "PaperOrders" (id int primary key, "OwnerId" uuid not null references keyfold.users);
    create table order_lines (id int primary key, order_id int references "PaperOrders" on delete cascade);
    create table invoices (id int primary key, user_id uuid references keyfold.users on delete cascade, line_id int);
    create index on invoices (user_id) where user_id is not null;`,
});

const orders = {
  table: "PaperOrders",
  userColumn: "OwnerId",
  label: "Orders",
  merge: "move",
  erase: "delete",
};
const invoices = { table: "invoices", userColumn: "user_id", label: "Invoices", merge: "move" };
const keptInvoices = { ...invoices, erase: "keep", reason: "Tax law" };

const servicesWith = (tables) =>
  world.anotherInstance({ config: { tables, ignore: ["order_lines"], onCall: ["pager@example.com"] } });
const examine = async (tables) => diagnose(await servicesWith(tables));
const summary = ({ findings }) => findings.map(({ severity, kind, table }) => `${severity} ${kind} ${table}`);
const run = (statements: string) => world.db.$client.unsafe(statements);

it("prints declarations and statements that, once pasted, leave nothing to report", async () => {
  const first = await diagnose(world.services);
  expect(first.healthy).toBe(false);
  expect(summary(first)).toEqual([
    "problem undeclared public.PaperOrders",
    "problem undeclared public.invoices",
    "warning unmapped public.order_lines",
    "warning no_on_call undefined",
  ]);
  const pasted = first.findings
    .slice(0, 2)
    .map(({ remedy }) => JSON.parse(remedy.replace(/(\w+):/g, '"$1":').slice(0, -1)));
  expect(pasted).toMatchObject([{ label: "Paper orders", erase: "delete" }, { erase: "detach" }]);

  const second = await examine(pasted);
  expect(second.healthy).toBe(true);
  expect(summary(second)).toEqual(["warning no_index public.PaperOrders"]);
  await run(second.findings[0].remedy);
  expect(await examine(pasted)).toEqual({
    healthy: true,
    tables: ["public.PaperOrders", "public.invoices"],
    findings: [],
  });
});

it("names a declaration that does not fit", async () => {
  const { healthy, findings } = await examine([{ ...orders, erase: "detach" }, keptInvoices]);
  expect(healthy).toBe(false);
  expect(findings).toMatchObject([
    { kind: "misdeclared", message: expect.stringContaining("cannot be set to null") },
  ]);
});

it("follows a delete through an undeclared table into one that must keep its rows", async () => {
  const withKey = (onDelete: string) =>
    run(`alter table invoices drop constraint if exists billed,
      add constraint billed foreign key (line_id) references order_lines on delete ${onDelete}`);
  const detached = { ...invoices, erase: "detach" };

  await withKey("cascade");
  const { findings } = await examine([orders, keptInvoices]);
  expect(findings).toMatchObject([{ severity: "problem", kind: "cascade", table: "public.invoices" }]);
  expect(findings[0].message).toMatch(/public\.PaperOrders.*"billed"/);
  expect(summary(await examine([orders, detached]))).toEqual(["problem cascade public.invoices"]);
  expect(summary(await examine([orders, { ...detached, scrub: ["line_id"] }]))).toEqual([]);

  await withKey("restrict");
  expect(summary(await examine([orders, keptInvoices]))).toEqual(["warning blocked_delete public.invoices"]);
  await withKey("set null");
  expect(summary(await examine([orders, keptInvoices]))).toEqual([]);
});

it("suspects a user_id with no foreign key", async () => {
  await run("create table clicks (user_id uuid, request_id uuid)");
  expect(summary(await examine([orders, keptInvoices]))).toEqual([
    "warning maybe_undeclared public.clicks",
    "warning unmapped public.clicks",
  ]);
  await run("drop table clicks");
});

it("names a table that Keyfold's user may not change, or sees only part of", async () => {
  const role = new URL(world.database.url).pathname.slice(1);
  await run(`create role ${role}; grant usage on schema keyfold to ${role}; grant select on "PaperOrders" to ${role};
    grant all on invoices to ${role}; alter table invoices enable row level security`);
  const db = connect(world.database.url, { poolSize: 1 });
  await db.$client.unsafe(`set role ${role}`);
  const { findings } = await diagnose({ ...(await servicesWith([orders, keptInvoices])), db });
  await disconnect(db);
  await run(`drop owned by ${role}; drop role ${role}`);
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining("Row-level security hides rows of public.invoices"),
    expect.stringContaining("needs SELECT, INSERT, UPDATE and DELETE on public.PaperOrders"),
  ]);
});
