import { randomUUID } from "node:crypto";
import {
  alerts,
  exportChunks,
  invitations,
  mails,
  mergeJournal,
  operatorSessions,
  privacyRequests,
  retiredPasskeys,
  sessions,
  tokens,
  users,
} from "@keyfold/db";
import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { dayMs, hourMs, minuteMs, refusal, useWorld } from "../../../testing";
import { download, tablesHolding } from "../../../testing/privacy";
import { acceptInvitation, addShell } from "../../../testing/support";

const usual = { userColumn: "user_id", merge: "move", erase: "delete" } as const;
const tables = [
  { ...usual, table: "Events", label: "Events", retention: { column: "At", days: 10 } },
  { ...usual, table: "orders", label: "Orders", retention: { column: "placed", days: 10 } },
  { ...usual, table: "invoices", label: "Invoices", erase: "keep", reason: "Tax law." } as const,
];
const world = useWorld({
  hostSchema: `
    create table "Events" (user_id uuid, shard int, "At" timestamptz) partition by list (shard);
    create table events_1 partition of "Events" for values in (1);
    create table events_2 partition of "Events" for values in (2);
    create table orders (id int primary key, user_id uuid, placed timestamptz);
    create table invoices (user_id uuid, "order" int references orders on delete cascade);
    create table parcels ("order" int references orders);`,
  config: { tables },
});

async function prune(services = world.services) {
  await world.runJob("prune-expired", services);
  await world.runJob("apply-retention", services);
}

/** Counts what is left a millisecond before a period ends, and again as it does. */
async function aroundLimit(periodMs: number, count: () => PromiseLike<unknown>, services = world.services) {
  const counts = [];
  for (const step of [periodMs - 1, 1]) {
    world.advance(step);
    await prune(services);
    counts.push(await count());
  }
  return counts;
}

test("ended sessions go after 30 days, in both realms, whether revoked or expired", async () => {
  const [customer, operator] = [await world.customer(), await world.operator()];
  await customer.api.auth.logout.mutate();
  const count = async () =>
    [
      await world.db.$count(sessions, eq(sessions.ownerId, customer.id)),
      await world.db.$count(operatorSessions, eq(operatorSessions.ownerId, operator.id)),
    ].join();
  expect(await aroundLimit(30 * dayMs, count)).toEqual(["1,1", "0,1"]);
  expect(await aroundLimit(12 * hourMs, count)).toEqual(["0,1", "0,0"]);
});

test("a token goes 24 hours past its expiry", async () => {
  const { id } = await world.customer();
  expect(
    await aroundLimit(15 * minuteMs + 24 * hourMs, () => world.db.$count(tokens, eq(tokens.userId, id))),
  ).toEqual([1, 0]);
});

test("an export goes after 7 days, and its record two years after it was met", async () => {
  const person = await world.customer();
  const { exportId } = await person.api.gdpr.export.mutate();
  await world.runQueue();
  const state = async () => {
    await person.signIn();
    const served = await download(person, exportId).then(
      () => "served",
      ({ reason }) => reason,
    );
    return [served, await world.db.$count(exportChunks)];
  };
  expect(await aroundLimit(7 * dayMs, state)).toEqual([
    ["served", 1],
    ["export_not_ready", 0],
  ]);
  expect(await aroundLimit(723 * dayMs, () => world.db.$count(privacyRequests))).toEqual([1, 0]);
});

test("an unverified sign-up goes after 7 days, and a decoy just as it does; its fingerprint lasts a year more", async () => {
  const [owner, real, decoy] = [await world.customer(), world.browser(), world.browser()];
  const [imported] = await world.db
    .insert(users)
    .values({ email: world.newAddress(), displayName: "Imported", createdAt: world.now })
    .returning();
  await real.signUp(world.newAddress());
  await decoy.signUp(owner.email);
  const answers = () =>
    Promise.all(
      [real, decoy].map((browser) =>
        refusal(browser.signIn()).then(({ reason, forget }) => ({ reason, forget })),
      ),
    );
  expect(await aroundLimit(7 * dayMs, answers)).toEqual([
    Array(2).fill({ reason: "email_not_verified" }),
    Array(2).fill({ reason: "unknown_passkey", forget: true }),
  ]);
  expect(await owner.signIn()).toMatchObject({ userId: owner.id });
  expect(await world.db.$count(users, eq(users.id, imported.id))).toBe(1);
  expect(await aroundLimit(365 * dayMs, () => world.db.$count(retiredPasskeys))).toEqual([2, 0]);
});

test("an invitation goes 90 days after it was last sent, unless it was accepted", async () => {
  const { api } = await world.operator();
  const [open, revoked, accepted] = await Promise.all(
    [1, 2, 3].map(() => api.operator.invitations.create.mutate({ email: world.newAddress() })),
  );
  await api.operator.invitations.revoke.mutate({ id: revoked.id });
  await acceptInvitation(world.browser(), { token: await world.tokenFor(accepted.email) });
  expect(await aroundLimit(90 * dayMs, () => world.db.$count(invitations))).toEqual([3, 1]);
  expect(await tablesHolding(world, open.email, revoked.email)).toEqual([]);
});

test("finished mail goes after 30 days, and queued mail stays", async () => {
  const { id, email, api } = await world.customer();
  await api.auth.recovery.start.mutate({ email });
  expect(await aroundLimit(30 * dayMs, () => world.db.$count(mails, eq(mails.userId, id)))).toEqual([2, 1]);
});

test("an alert goes 90 days after it is acknowledged, and an open one stays", async () => {
  const alert = {
    kind: "possible_clone",
    targetType: "user",
    targetId: "someone",
    facts: {},
    raisedAt: world.now,
  };
  await world.db.insert(alerts).values([alert, { ...alert, acknowledgedAt: world.now }]);
  expect(await aroundLimit(90 * dayMs, () => world.db.$count(alerts))).toEqual([2, 1]);
});

test("audit rows go after two years", async () => {
  const { id } = await world.customer();
  await prune();
  expect(
    await aroundLimit(730 * dayMs + 1, async () => (await world.auditRows({ targetId: id })).length),
  ).toEqual([3, 0]);
});

test("a host table's rows go after its own period, in batches, sparing those that must still be referred to", async () => {
  const now = world.now.toISOString();
  await world.db.$client.unsafe(`
    insert into "Events" select null, 1, '${now}' from generate_series(1, 5001);
    insert into "Events" values (null, 2, '${now}'::timestamptz + interval '1 second');
    insert into orders select id, null, '${now}' from generate_series(1, 3) as id;
    insert into invoices values (null, 1); insert into parcels values (2);`);
  const count = async () =>
    (
      await world.db
        .$client`select (select count(*)::int from "Events") as events, array(select id from orders order by 1) as orders`
    )[0];
  expect(await aroundLimit(10 * dayMs, count)).toEqual([
    { events: 5002, orders: [1, 2, 3] },
    { events: 1, orders: [1, 2] },
  ]);
});

test("no host row goes while a kept table's declaration does not fit, since a cascade could take its rows", async () => {
  const run = (text: string) => world.db.$client.unsafe(text);
  await run("alter table invoices rename user_id to buyer");
  await prune().finally(() => run("alter table invoices rename buyer to user_id"));
  expect(await run("select from invoices")).toHaveLength(1);
  expect(await world.db.delete(alerts).where(eq(alerts.kind, "retention_failed")).returning()).toContainEqual(
    expect.objectContaining({
      targetId: "tables",
      facts: { cause: expect.stringContaining("public.invoices") },
    }),
  );
});

test("rows that a reversal withheld do not outlast their merge, which either account's purge takes along", async () => {
  const { id: userId } = await addShell(world);
  const section = { schemaName: "public", tableName: "orders", columns: [], userColumns: [], entries: [[]] };
  await world.db.insert(mergeJournal).values({ ...section, kind: "collided", mergeId: randomUUID(), userId });
  await prune();
  expect(await world.db.$count(mergeJournal)).toBe(0);
});

test("a changed period changes the job and the page together", async () => {
  const services = await world.anotherInstance({ config: { tables, retention: { mailDays: 3 } } });
  const { id } = await world.customer();
  const { periods, tables: shown } = await Object.assign(world.browser(), {
    services,
  }).api.gdpr.retention.query();
  expect(periods).toContainEqual(expect.objectContaining({ name: "mailDays", amount: 3, unit: "day" }));
  expect(shown).toMatchObject([
    { label: "Events", days: 10 },
    { label: "Orders" },
    { erase: "keep", reason: "Tax law.", days: null },
  ]);
  expect(await aroundLimit(3 * dayMs, () => world.db.$count(mails, eq(mails.userId, id)), services)).toEqual([
    1, 0,
  ]);
});

test("a rule that fails raises an alert, and the others still run", async () => {
  expect(await world.db.$count(alerts, eq(alerts.kind, "retention_failed"))).toBe(0);
  const { id } = await world.customer();
  await world.db.$client`create table wishes (who uuid references keyfold.users)`;
  world.advance(30 * dayMs);
  await prune();
  expect(await world.db.$count(mails, eq(mails.userId, id))).toBe(0);
  expect(await world.db.select().from(alerts).where(eq(alerts.kind, "retention_failed"))).toMatchObject([
    { targetId: "unverifiedDays", facts: { cause: expect.stringContaining("public.wishes") } },
  ]);
});
