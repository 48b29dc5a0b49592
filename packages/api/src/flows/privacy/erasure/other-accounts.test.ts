import { invitations, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { erasedUserId } from "../../../records/audit-chain/forget-user";
import { dayMs, hourMs, type Person, refusal, useWorld } from "../../../testing";
import { admins, completedMerge } from "../../../testing/merge";
import { exportOf, tablesHolding } from "../../../testing/privacy";
import { quickCustomer } from "../../../testing/sign-in";
import { addShell } from "../../../testing/support";

const usual = { userColumn: "user_id", label: "Rows", merge: "move", erase: "delete" } as const;
const owner = "user_id uuid references keyfold.users";
const world = useWorld({
  hostSchema: `
    create table lists (id int primary key, ${owner}, name text, score int, price numeric, unique (user_id, name));
    create table replies (id int primary key, ${owner}, list int references lists on delete cascade, body text);
    create table follows (${owner}, friend uuid references keyfold.users, note text, primary key (user_id, friend));
    create table gifts (id int primary key, ${owner}, friend uuid references keyfold.users, card text, unique (user_id, friend));
    create table reviews (id int primary key, ${owner}, list int references lists on delete cascade, note text);
    create table carts (id int primary key, ${owner});
    create table payments (id int primary key, ${owner}, cart int references carts on delete cascade);`,
  config: {
    tables: [
      { ...usual, table: "lists", export: { omit: ["score"] } },
      { ...usual, table: "replies" },
      { ...usual, table: "follows" },
      { ...usual, table: "follows", userColumn: "friend", export: { omit: ["note"] } },
      { ...usual, table: "gifts" },
      { ...usual, table: "gifts", userColumn: "friend", erase: "detach", scrub: ["card"] },
      { ...usual, table: "reviews", export: false },
      { ...usual, table: "carts", disposable: true },
      { ...usual, table: "payments" },
    ],
  },
});

const run = (statements: string) => world.db.$client.unsafe(statements);
const exists = async ({ id }: { id: string }) => (await world.db.$count(users, eq(users.id, id))) === 1;
const customers = (count: number) => Promise.all(Array.from({ length: count }, () => quickCustomer(world)));

async function purge(person: Person) {
  await person.api.gdpr.erase.mutate();
  world.advance(30 * dayMs);
  await world.runQueue();
}

async function fileOldLetter({ id: userId }: Person) {
  const { initiator } = await admins(world);
  const receivedAt = new Date(world.now.getTime() - 60 * dayMs).toISOString();
  return initiator.api.operator.privacy.file.mutate({
    userId,
    kind: "erasure",
    channel: "letter",
    receivedAt,
    reason: "Letter",
  });
}

test("rows that a merge set aside are exported to their owners, erased with them, and not brought back", async () => {
  const [primary, secondary] = await customers(2);
  const friend = await quickCustomer(world);
  await run(`
    insert into lists values (1, '${primary.id}', 'Wishes', 1, 1), (2, '${secondary.id}', 'Wishes', 7, 0.10);
    insert into replies values (2, '${secondary.id}', 2, 'Thanks');
    insert into follows values ('${primary.id}', '${friend.id}', null), ('${secondary.id}', '${friend.id}', 'A friendly word');
    insert into gifts values (1, '${primary.id}', '${friend.id}', null), (2, '${secondary.id}', '${friend.id}', 'A friendly card');
    insert into reviews values (1, '${secondary.id}', 2, 'withheld');`);
  const merge = await completedMerge(world, { primary, secondary });

  const [own, friends] = [await exportOf(world, primary), await exportOf(world, friend)];
  expect(JSON.parse(own["app/lists-set-aside.json"])).toEqual([
    { id: 2, user_id: secondary.id, name: "Wishes", price: "0.10" },
  ]);
  expect(JSON.parse(own["app/replies.json"])).toEqual([
    { id: 2, user_id: primary.id, list: 1, body: "Thanks" },
  ]);
  expect(Object.values(own).join()).not.toMatch(new RegExp(`withheld|${friend.id}`));
  expect(JSON.parse(friends["app/follows-friend-set-aside.json"])).toEqual([
    { user_id: null, friend: friend.id },
  ]);
  expect(Object.values(friends).join()).not.toMatch(/Wishes|Thanks|friendly word/);

  await fileOldLetter(friend);
  world.advance(7 * dayMs);
  await world.runQueue();
  expect(await tablesHolding(world, friend.id, "friendly")).toEqual([]);

  await admins(world);
  await merge.requestReversal();
  await world.runQueue();
  world.advance(dayMs);
  await world.runJob("tend-merges");
  await world.runQueue();
  expect(await merge.status()).toBe("reversed");
  expect(await run("select body from replies")).toEqual([{ body: "Thanks" }]);
  expect(await run("select * from gifts where id = 2")).toEqual([
    { id: 2, user_id: secondary.id, friend: null, card: null },
  ]);
});

test("a purge waits until a merge into the account can no longer be reversed", async () => {
  const [primary, secondary] = await customers(2);
  const merge = await completedMerge(world, { primary, secondary });
  const { purgeAt } = await fileOldLetter(primary);
  expect(new Date(purgeAt!).getTime() - world.now.getTime()).toBe(15 * dayMs + hourMs);

  // The notices go out late, which puts the reversal off past that date.
  await merge.requestReversal();
  world.advance(15 * dayMs + hourMs);
  await world.runQueue();
  expect(await merge.status()).toBe("reversal_pending");
  world.advance(dayMs);
  await world.runJob("tend-merges");
  await world.runQueue();
  world.advance(hourMs);
  await world.runQueue();
  expect([await exists(primary), await exists(secondary)]).toEqual([false, true]);
});

test("what operators wrote about others loses a tombstoned email address, and nothing more at the purge", async () => {
  const [[primary, other], secondary] = [await customers(2), await quickCustomer(world, "Ottoline Quill")];
  const { initiator } = await completedMerge(world, { primary, secondary });
  const reason = `Not the merged account of Ottoline Quill, ${secondary.email}`;
  await initiator.api.operator.customers.revokeSessions.mutate({ userId: other.id, reason });
  world.advance(90 * dayMs);
  await world.runJob("tombstone-merged");
  await primary.signIn();
  await purge(primary);
  expect(await exists(secondary)).toBe(false);
  expect(await world.auditRows({ action: "user.sessions_ended" })).toMatchObject([
    { context: { reason: "Not the merged account of Ottoline Quill, [erased]" } },
  ]);
});

test("a purge records the rows of others that the host's cascades took, and hashes its id in audited filters", async () => {
  const [person, other] = await customers(2);
  await run(`
    insert into lists values (3, '${person.id}', 'Books');
    insert into replies values (3, '${person.id}', 3, 'Mine'), (4, '${other.id}', 3, 'Theirs');`);
  await (await admins(world)).initiator.api.operator.audit.list.query({ targetId: person.id });
  await purge(person);

  const targetId = erasedUserId(world.services.keyring, person.id);
  expect(await world.auditRows({ action: "privacy.purge_cascaded" })).toMatchObject([
    { targetId, context: { table: "public.replies", rows: 1 } },
  ]);
  expect(await world.auditRows({ action: "audit.read" })).toMatchObject([{ context: { targetId } }]);
});

test("a purge leaves the accepted terms of someone who had the address before", async () => {
  const [person, earlier] = await customers(2);
  const [createdAt, sentAt, acceptedAt] = Array(3).fill(world.now);
  await world.db
    .insert(invitations)
    .values({ email: person.email, userId: earlier.id, termsVersion: "1", createdAt, sentAt, acceptedAt });
  await purge(person);
  expect(await world.db.select().from(invitations)).toMatchObject([
    { email: earlier.email, termsVersion: "1" },
  ]);
});

test("a ghost reset refuses where a disposable row would take another account's row along", async () => {
  const [shell, payer, { api }] = [await addShell(world), await quickCustomer(world), await world.operator()];
  await run(`insert into carts values (1, '${shell.id}'); insert into payments values (1, '${payer.id}', 1)`);
  expect(await refusal(api.operator.ghost.reset.mutate(shell))).toMatchObject({ reason: "not_ghost" });
  expect(await run("select cart from payments")).toEqual([{ cart: 1 }]);

  await run("update payments set cart = null");
  await api.operator.ghost.reset.mutate(shell);
  expect(await exists(shell)).toBe(false);
});

test("retention spares unverified sign-ups that own host rows, however many, and takes the rest", async () => {
  await run(`
    with made as (
      insert into keyfold.users (id, email, display_name, source, created_at)
      select lpad(n::text, 32, '0')::uuid, n || '@example.org', 'Unverified', 'signup', '2020-01-01' from generate_series(1, 51) n
      returning id)
    insert into lists (id, user_id) select 100 + row_number() over (), id from made`);
  const abandoned = await addShell(world, { source: "signup", createdAt: new Date("2020-01-01") });
  await run(`insert into carts values (2, '${abandoned.id}')`);
  await world.runJob("apply-retention");
  expect(await exists(abandoned)).toBe(false);
  expect(await run("select from lists where id > 100")).toHaveLength(51);
});
