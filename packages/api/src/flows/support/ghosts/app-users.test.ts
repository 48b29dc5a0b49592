import { users } from "@keyfold/db";
import { eq, sql } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { dumpTables, hourMs, refusal, useWorld, withFailingAudit } from "../../../testing";
import { ofMember } from "../../../testing/host-apps/scratch-app";
import { hostApp } from "../../../testing/integration";
import { acceptInvitation, addShell } from "../../../testing/support";

const world = useWorld({
  hostSchema: `
    create table members (id int primary key); insert into members select generate_series(1, 20);
    create table papers (member int references members); insert into papers values (1);`,
  config: { appUsers: { table: "members" }, tables: [ofMember("papers")] },
});

let root, api, service;
beforeAll(async () => {
  api = (root = await world.operator()).api.operator;
  service = (await hostApp(world)).api.service.users;
});

const run = (text) => world.db.$client.unsafe(text);
const externalIdOf = async (email) =>
  (await world.db.select().from(users).where(eq(users.email, email)))[0].externalId;
const reason = "Ticket 7";

async function resetGhostOf(externalId) {
  const { email } = await addShell(world, { source: "host", externalId });
  await api.ghost.reset.mutate({ email });
  return email;
}

it("takes neither an imported account nor one whose app user owns rows for a ghost", async () => {
  const { results } = await api.import.users.mutate({ users: [{ email: "imported@example.com" }] });
  const owner = await addShell(world, { source: "host", externalId: "1" });
  world.advance(hourMs);
  await root.signIn();
  for (const { email } of [results[0].user, owner]) {
    expect(await api.ghost.check.query({ email })).toMatchObject({ state: "needs_recovery" });
    expect(await refusal(api.ghost.reset.mutate({ email }))).toMatchObject({ reason: "not_ghost" });
  }
  expect((await api.ghost.list.query()).items).toEqual([]);
});

it("keeps an account whose app user gets a row during the reset", async () => {
  const { email } = await addShell(world, { externalId: "2" });
  let refused;
  await world.db.transaction(async (tx) => {
    await tx.execute(sql`insert into papers values (2)`);
    refused = await refusal(api.ghost.reset.mutate({ email }));
  });
  expect(refused).toMatchObject({ reason: "host_table_busy" });
  expect(await externalIdOf(email)).toBe("2");
});

it.each([
  [
    "accepts the invitation",
    "3",
    async (email) => acceptInvitation(world.browser(), { token: await world.tokenFor(email) }),
  ],
  ["signs up", "4", (email) => world.customer(email)],
  ["is created by the host app", "5", (email) => service.create.mutate({ email, displayName: "Again" })],
  [
    "signs up, and verifies by a reset link",
    "6",
    async (email) => {
      const { userId } = await world.browser().signUp(email);
      expect(await externalIdOf(email)).toBeNull();
      await world.runQueue();
      await api.customers.sendResetLink.mutate({ userId, reason });
      await world.browser().recover(await world.tokenFor(email));
    },
  ],
])("passes a ghost's externalId to the person who %s", async (_how, key, comeBack) => {
  const email = await resetGhostOf(key);
  await world.runQueue();
  await comeBack(email);
  expect(await externalIdOf(email)).toBe(key);
  expect(await run(`select from members where id = ${key}`)).toHaveLength(1);
});

it("does not take an externalId back from an account that has it by now", async () => {
  const email = await resetGhostOf("7");
  const other = await addShell(world, { externalId: "7" });
  await acceptInvitation(world.browser(), { token: await world.tokenFor(email) });
  expect([await externalIdOf(email), await externalIdOf(other.email)]).toEqual([null, "7"]);
});

it("corrects an email address before enrolment, and shuts the old mailbox out", async () => {
  const wrong = await addShell(world, { source: "import", externalId: "8", emailVerifiedAt: world.now });
  const on = { userId: wrong.id, reason };
  await api.customers.sendResetLink.mutate(on);
  const oldLink = await world.tokenFor(wrong.email);
  const correct = () => api.customers.correctEmail.mutate({ ...on, email: "Right@example.com" });

  const dump = () => dumpTables(world.db, ["keyfold.rate_limits"]);
  const before = await dump();
  await expect(withFailingAudit(world.db, correct, "user.email_changed")).rejects.toThrow();
  expect(await dump()).toEqual(before);

  expect(await correct()).toMatchObject({ emailSentTo: "right@example.com" });
  expect((await world.mailTo(wrong.email)).at(-1).subject).toContain("has a new");
  expect(await refusal(world.browser().recover(oldLink))).toMatchObject({ reason: "invalid_token" });
  const owner = world.browser();
  await owner.recover(await world.tokenFor("right@example.com"));
  await owner.signIn();
  expect((await owner.api.auth.session.get.query()).user).toMatchObject({ id: wrong.id, externalId: "8" });
  expect(await refusal(service.correctEmail.mutate({ ...on, email: "later@example.com" }))).toMatchObject({
    reason: "already_enrolled",
  });
});

it("proposes a correction when email bounces, and gives one address to only one of two accounts", async () => {
  const shells = [await addShell(world, { source: "import" }), await addShell(world, { source: "import" })];
  world.mailServer.refuseWith = 550;
  await api.customers.sendResetLink.mutate({ userId: shells[0].id, reason });
  await world.runQueue();
  world.mailServer.refuseWith = undefined;
  const { diagnosis } = await api.customers.get.query({ userId: shells[0].id });
  expect(diagnosis).toContainEqual({ problem: "mail_bouncing", remedy: "correctEmail" });

  const outcomes = await Promise.all(
    shells.map(({ id: userId }) =>
      service.correctEmail.mutate({ userId, reason, email: "wanted@example.com" }).then(
        () => "corrected",
        (error) => error.data.reason,
      ),
    ),
  );
  expect(outcomes.sort()).toEqual(["address_in_use", "corrected"]);
});
