import { randomUUID } from "node:crypto";
import { connect, disconnect, mails, passkeys, users } from "@keyfold/db";
import { and, eq, like } from "drizzle-orm";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { maxUntried } from "../../../records/mail/bulk-mail";
import { hostApp, refusal, secondMs, startReceiver, useWorld } from "../../../testing";
import { untilWaiting, whileLocked } from "../../../testing/races";
import { importBatch } from "./import-batch";
import { batchInput } from "./schemas";

const world = useWorld({ config: { webhooks: { allowedNetworks: ["127.0.0.1"] } } });
let operator;
beforeAll(async () => void (operator = await world.operator()));

const send = (people, options = {}) =>
  operator.api.operator.import.users.mutate({ users: people, ...options });
const outcomesOf = ({ results }) => results.map(({ outcome, problem }) => problem ?? outcome);

function withPasskey(email = world.newAddress()) {
  const browser = world.browser();
  const { id, response } = browser.authenticator.create({
    challenge: "",
    rp: { id: "localhost" },
    user: { id: "b2xk" },
  });
  // The attestation ends with the 77 bytes of a P-256 key.
  const publicKey = Buffer.from(response.attestationObject, "base64url").subarray(-77).toString("base64url");
  return { browser, row: { email, emailVerified: true, passkeys: [{ id, publicKey }] } };
}

test("judges each row alone, and a dry run says the same but stores nobody", async () => {
  const [good, damaged, foreign] = [withPasskey().row, withPasskey().row, withPasskey().row];
  damaged.passkeys[0].publicKey = "AAAA";
  foreign.passkeys[0].publicKey = Buffer.from("a301020338222002", "hex").toString("base64url");
  const people = [
    {
      ...good,
      email: ` ${good.email.toUpperCase()}`,
      externalId: "old-1",
      createdAt: "2020-01-02T03:04:05Z",
    },
    { email: good.email },
    { email: world.newAddress(), externalId: "old-1" },
    { ...good, email: world.newAddress() },
    { email: "nobody" },
    { email: world.newAddress(), displayName: "a\0b" },
    damaged,
    foreign,
  ];
  const before = await world.db.$count(users);
  const dry = await send(people, { dryRun: true });
  expect(await world.db.$count(users)).toBe(before);
  const real = await send(people);

  expect(outcomesOf(real)).toEqual([
    "created",
    "email: repeats an earlier row",
    expect.stringMatching("^externalId: another account"),
    "passkeys: one is registered to someone else",
    expect.stringMatching("^email: must be an email address"),
    "displayName: must not contain control characters",
    "passkey 1, publicKey: is not a COSE public key",
    "created",
  ]);
  expect(outcomesOf(dry)).toEqual(outcomesOf(real));
  expect(real.results[7].warnings).toEqual([expect.stringMatching("not supported")]);
  expect(await world.db.select().from(users).where(eq(users.externalId, "old-1"))).toMatchObject([
    { email: good.email, source: "import", role: "user", createdAt: new Date("2020-01-02T03:04:05Z") },
  ]);
});

test("never adds a passkey to an account that has had one, or that no import made", async () => {
  const [customer, hosted, imported] = [await world.customer(), world.newAddress(), world.newAddress()];
  await (
    await hostApp(world)
  ).api.service.users.create.mutate({ email: hosted, displayName: "H", emailVerified: true });
  await send([{ ...withPasskey(imported).row, externalId: "mine" }]);
  const intruders = [customer.email, hosted, imported, world.newAddress()].map((email) => withPasskey(email));
  const before = await world.db.$count(passkeys);

  const reply = await send(intruders.map(({ row }) => ({ ...row, externalId: "mine" })));
  expect(reply.results.map(({ outcome }) => outcome)).toEqual(["refused", "refused", "exists", "refused"]);
  expect(reply.results[2].warnings).toEqual([expect.stringMatching("never adds one")]);
  expect(await world.db.$count(passkeys)).toBe(before);
  expect(await refusal(intruders[2].browser.signIn())).toMatchObject({ reason: "unknown_passkey" });
});

test("a second run gives its passkeys to an account that never had one, once", async () => {
  const { browser, row } = withPasskey();
  const [{ userId }] = (await send([{ email: row.email, emailVerified: true }])).results;
  const gains = { outcome: "exists", userId, passkeysAdded: 1, warnings: [] };
  expect(await send([row], { dryRun: true, sendLinks: true })).toMatchObject({ results: [gains], links: 0 });
  expect(await refusal(browser.signIn())).toMatchObject({ reason: "unknown_passkey" });

  const replies = await Promise.all([send([row, withPasskey(row.email).row]), send([row])]);
  expect(
    replies.flatMap(({ results }) => results).filter(({ passkeysAdded }) => passkeysAdded),
  ).toMatchObject([gains]);
  expect(await browser.signIn()).toMatchObject({ userId });
  expect(await world.db.$count(passkeys, eq(passkeys.ownerId, userId))).toBe(1);
  expect(await world.auditRows({ action: "user.passkeys_imported", targetId: userId })).toMatchObject([
    { actorId: operator.id, context: { passkeys: 1 } },
  ]);
});

test("a second run neither lets a banned person in, nor takes someone else's passkey", async () => {
  const [banned, other, email] = [withPasskey(), withPasskey(), world.newAddress()];
  await send([{ email: banned.row.email, emailVerified: true }, { email }, other.row]);
  const { results } = await send([
    { ...banned.row, suspended: true },
    { ...other.row, email },
  ]);
  expect(results).toMatchObject([
    {
      outcome: "exists",
      warnings: [expect.stringMatching("active here"), expect.stringMatching("left out")],
    },
    { outcome: "refused", problem: "passkeys: one is registered to someone else" },
  ]);
  expect(await refusal(banned.browser.signIn())).toMatchObject({ reason: "unknown_passkey" });
});

test("a person who enrols during a second run ends with their own passkey alone", async () => {
  for (let round = 0; round < 4; round++) {
    const [{ row }, owner] = [withPasskey(), world.browser()];
    const [{ userId }] = (await send([{ email: row.email, emailVerified: true }])).results;
    await owner.api.auth.recovery.start.mutate({ email: row.email });
    await world.runQueue();
    const { token } = world.mailServer.received.findLast(({ to }) => to === row.email);
    const { options } = await owner.api.auth.recovery.options.mutate({ token });
    const response = owner.authenticator.create(options);
    await Promise.all([owner.api.auth.recovery.complete.mutate({ response }), send([row])]);
    expect(await world.db.select().from(passkeys).where(eq(passkeys.ownerId, userId))).toMatchObject([
      { id: response.id },
    ]);
  }
});

test("displaces an unverified sign-up with its passkey, and does not bring back a passkey that was removed", async () => {
  const [squatter, owner] = [world.browser(), withPasskey()];
  await squatter.signUp(owner.row.email);
  const [{ userId }] = (await send([owner.row])).results;
  expect(await refusal(squatter.signIn())).toMatchObject({ reason: "unknown_passkey" });
  expect(await owner.browser.signIn()).toMatchObject({ userId });

  await operator.api.operator.customers.clearPasskeys.mutate({ userId, reason: "Stolen laptop" });
  const again = await send([owner.row, { ...owner.row, email: world.newAddress() }]);
  expect(again.results).toMatchObject([{ outcome: "exists" }, { outcome: "created", user: { passkeys: 0 } }]);
  expect(await refusal(owner.browser.signIn())).toMatchObject({ reason: "unknown_passkey" });
});

test("runs that overlap make each account, audit row and webhook once, and one that fails makes none", async () => {
  const receiver = await startReceiver();
  await operator.api.operator.webhooks.create.mutate({ url: receiver.url, events: ["user.created"] });
  const people = Array.from({ length: 4 }, () => ({ email: `${randomUUID()}@overlap.example` }));
  const count = () => world.db.$count(users, like(users.email, "%@overlap.example"));

  const sql = world.db.$client;
  await sql`alter table keyfold.audit_log add constraint broken check (action <> 'import.stored') not valid`;
  await refusal(send(people));
  await sql`alter table keyfold.audit_log drop constraint broken`;
  expect(await count()).toBe(0);

  const replies = await Promise.all([send(people), send(people.toReversed()), send(people)]);
  const ids = replies.flatMap(({ results }) =>
    results.filter(({ outcome }) => outcome === "created").map(({ userId }) => userId),
  );
  expect([ids.length, await count()]).toEqual([4, 4]);
  for (const targetId of ids)
    expect(await world.auditRows({ targetId })).toMatchObject([
      { action: "user.created", actorId: operator.id },
    ]);
  await world.runQueue();
  expect(receiver.requests.map(({ body }) => JSON.parse(body).data.userId).sort()).toEqual(ids.sort());
  expect(new Set(receiver.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(4);
  await sql`delete from keyfold.webhook_endpoints`;
});

test("mails one link to each person without a passkey, a few at a time, also for an earlier import", async () => {
  const due = Array.from({ length: maxUntried + 2 }, () => ({ email: world.newAddress() }));
  const people = [...due, withPasskey().row, { email: world.newAddress(), suspended: true }];
  await send(people.slice(0, 3));
  const links = [];
  for (const dryRun of [true, false, false])
    links.push((await send(people, { sendLinks: true, dryRun })).links);
  expect(links).toEqual([due.length, due.length, 0]);

  await Promise.all([world.runJob("feed-import-links"), world.runJob("feed-import-links")]);
  expect(
    await world.db.$count(mails, and(eq(mails.kind, "account_created"), eq(mails.status, "queued"))),
  ).toBe(maxUntried);
  world.advance(2 * secondMs);
  await world.runQueue();
  const told = world.mailServer.received.filter(({ subject }) => subject.endsWith("account is ready"));
  expect(told.map(({ to }) => to).sort()).toEqual(due.map(({ email }) => email).sort());

  const browser = world.browser();
  const { userId } = await browser.recover(told[0].token);
  expect(await browser.signIn()).toMatchObject({ userId });
});

test("a batch that loses to a lock is judged afresh, and reports only what its last try did", async () => {
  const [gone, fresh] = [world.newAddress(), world.newAddress()];
  await send([{ email: gone }]);
  const locks = { waitMs: 50, longestWaitMs: 200, totalMs: 60_000, retriesAtOnce: 1, readerWaitMs: 0 };
  const db = connect(world.database.url, { locks });
  onTestFinished(() => disconnect(db));
  const input = batchInput.parse({ users: [{ email: gone }, { email: fresh }] });

  const { running } = await whileLocked(world, "lock table keyfold.audit_log in share mode", async () => {
    const running = importBatch({ ...world.services, db }, { type: "system" }, input);
    await untilWaiting(world, 1, running);
    // The first try has seen this account. A later one must not remember it.
    await world.db.update(users).set({ email: world.newAddress() }).where(eq(users.email, gone));
    const [{ now }] = await world.db.$client`select now()::text`;
    const laterTries = () => world.db.$client`select from pg_stat_activity
      where datname = current_database() and wait_event_type = 'Lock' and xact_start > ${now}::text::timestamptz`;
    while ((await laterTries()).length === 0);
    return { running };
  });
  const { results } = await running;
  expect(outcomesOf({ results })).toEqual(["created", "created"]);
  const [stored] = await world.db.select().from(users).where(eq(users.email, gone));
  expect(results[0].userId).toBe(stored.id);
});
