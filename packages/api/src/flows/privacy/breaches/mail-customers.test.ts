import { mails, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { beforeEach, expect, it } from "vitest";
import { system, transact } from "../../../base/change";
import { purgeAccounts } from "../../../identity/erasure/purge-accounts";
import { minuteMs, outcomes, type Person, refusal, useWorld, withFailingAudit } from "../../../testing";
import { addAccounts, completeBreach, previewAndMail } from "../../../testing/breaches";
import { maxUnsettled, maxUntried } from "../../../records/mail/bulk-mail";

const world = useWorld({ config: { onCall: ["pager@example.com"] } });

let admin: Person;
let api: Person["api"]["operator"]["breaches"];
beforeEach(async () => {
  admin ??= await world.operator("admin");
  await admin.signIn();
  api = admin.api.operator.breaches;
  await world.runQueue();
  await world.db.delete(users);
  world.mailServer.received.length = 0;
});

const listed = (customers: string[], add?: boolean) => ({ scope: "listed", customers, add }) as const;
const record = async (affected, changed = {}) =>
  (await api.notify.mutate({ ...completeBreach, affected, ...changed })).breachId;
const notices = () =>
  world.mailServer.received.filter(({ subject }) => subject.includes("security incident"));
const told = () => notices().map(({ to }) => to);

it("sends the previewed words to the affected alone, and lists whom it could not reach", async () => {
  const [ada] = await addAccounts(world, 2);
  const unverified = world.newAddress();
  const { userId } = await world.browser().signUp(unverified);
  const breachId = await record(listed([ada.toUpperCase(), ada, userId]));

  const preview = await api.previewMail.query({ breachId });
  expect(preview).toMatchObject({ recipients: 1, unreachable: 1 });
  const sends = [1, 2].map(() => api.mailCustomers.mutate({ breachId, previewId: preview.previewId }));
  expect((await outcomes(sends)).sort()).toEqual(["breach_mail_running", "ok"]);
  await api.update.mutate({ breachId, measures: "Words that nobody previewed" });
  await world.runQueue();

  expect(notices()).toMatchObject([{ to: ada, subject: preview.subject }]);
  expect(notices()[0].text.trim()).toBe(preview.text.trim());
  for (const part of ["customerMessage", "consequences", "measures", "contact"])
    expect(preview.text).toContain(completeBreach[part]);
  expect(notices()[0].html).not.toContain("<b>");
  expect(await api.get.query({ breachId })).toMatchObject({
    affectedCount: 2,
    mailing: false,
    notices: { sent: 1, skipped: 1 },
  });
  expect((await api.customers.query({ breachId, notice: "skipped" })).items).toMatchObject([
    { email: unverified },
  ]);
  const first = await api.customers.query({ breachId, limit: 1 });
  const second = await api.customers.query({ breachId, limit: 1, cursor: first.nextCursor });
  expect([...first.items, ...second.items].map(({ email }) => email).sort()).toEqual(
    [ada, unverified].sort(),
  );
  expect(second.nextCursor).toBeNull();
});

it("refuses an incomplete letter, and a preview of other words or other people", async () => {
  const [ada, bob] = await addAccounts(world, 2);
  const breachId = await record(listed([ada]), { measures: null });
  expect(await refusal(api.previewMail.query({ breachId }))).toMatchObject({
    reason: "breach_incomplete",
    message: expect.stringContaining("measures"),
  });
  await api.update.mutate({ breachId, measures: "First" });

  for (const changed of [{ measures: "Second" }, { affected: listed([bob]) }]) {
    const { previewId } = await api.previewMail.query({ breachId });
    await api.update.mutate({ breachId, ...changed });
    expect(await refusal(api.mailCustomers.mutate({ breachId, previewId }))).toMatchObject({
      reason: "preview_outdated",
    });
  }
  await world.runQueue();
  expect(told()).toEqual([]);
});

it("mails only the newcomers when the breach turns out wider", async () => {
  const [ada, bob, cy] = await addAccounts(world, 3);
  const breachId = await record(listed([ada]));
  await previewAndMail(admin, breachId);
  await world.runQueue();
  expect(await refusal(previewAndMail(admin, breachId))).toMatchObject({ reason: "nobody_to_mail" });

  for (const affected of [listed([bob], true), { scope: "everyone" } as const]) {
    await api.update.mutate({ breachId, affected });
    await previewAndMail(admin, breachId);
    await world.runQueue();
  }
  expect(told()).toEqual([ada, bob, cy]);
  expect(await api.get.query({ breachId })).toMatchObject({ affectedCount: 3 });
});

it("lets a sign-up's mail through, and after a crash carries on with each customer once", async () => {
  const everyone = await addAccounts(world, maxUntried + 10);
  const breachId = await record({ scope: "everyone" });
  await previewAndMail(admin, breachId);
  await Promise.all([1, 2, 3].map(() => world.runJob("feed-breach-notices")));
  expect(await world.db.$count(mails, eq(mails.kind, "breach_notice"))).toBe(maxUntried);
  expect(await api.get.query({ breachId })).toMatchObject({ mailing: true, notices: { waiting: 10 } });

  // The worker dies with every job in its hands.
  await world.db.$client`delete from keyfold_jobs._private_jobs`;
  world.advance(minuteMs);
  await world.runJob("rescue-mail");
  const newcomer = world.newAddress();
  await world.browser().signUp(newcomer);
  await world.runQueue();
  expect(told()).toHaveLength(maxUntried);
  expect(await world.mailTo(newcomer)).toHaveLength(1);

  await world.runJob("feed-breach-notices");
  await withFailingAudit(world.db, () => world.runQueue(), "breach.mail_finished");
  await world.runJob("feed-breach-notices");
  expect(told().sort()).toEqual(everyone.sort());
  expect(await world.auditRows({ action: "breach.mail_finished", targetId: breachId })).toMatchObject([
    { context: { sent: everyone.length, failed: 0 } },
  ]);
});

it("waits out a mail outage, counts a refusal as failed, and can send those again, still once each", async () => {
  const both = await addAccounts(world, 2);
  const breachId = await record(listed(both));
  await previewAndMail(admin, breachId);
  world.mailServer.refuseWith = 451;
  await world.runQueue();
  expect(await api.get.query({ breachId })).toMatchObject({ mailing: true, notices: { queued: 2 } });

  world.mailServer.refuseWith = 550;
  for (const wait of [minuteMs, minuteMs]) {
    world.advance(wait);
    await world.runQueue();
  }
  world.mailServer.refuseWith = undefined;
  expect(await api.get.query({ breachId })).toMatchObject({
    mailing: false,
    notices: { failed: 2, sent: 0 },
  });

  const [retried, replaced] = (await admin.api.operator.mail.list.query()).items.filter(
    ({ kind }) => kind === "breach_notice",
  );
  await admin.api.operator.mail.retry.mutate({ id: retried.id });
  expect(await previewAndMail(admin, breachId)).toMatchObject({ recipients: 1 });
  await refusal(admin.api.operator.mail.retry.mutate({ id: replaced.id }));
  await world.runQueue();
  expect(told().sort()).toEqual(both.sort());
  expect(await api.get.query({ breachId })).toMatchObject({ notices: { failed: 0, sent: 2 } });
});

it("forgets a customer who is purged meanwhile, and still counts them as affected", async () => {
  const [ada, bob] = await addAccounts(world, 2);
  const breachId = await record(listed([ada, bob]), { description: `Reported by ${ada}.` });
  await previewAndMail(admin, breachId);
  const accounts = await world.db.select().from(users).where(eq(users.email, ada));
  await transact(world.services, system, (change) => purgeAccounts(change, accounts));
  await world.runQueue();
  expect(told()).toEqual([bob]);
  expect(await api.get.query({ breachId })).toMatchObject({
    description: "Reported by [erased].",
    affectedCount: 2,
  });
});

it("stops feeding the queue while an outage lasts", async () => {
  await addAccounts(world, maxUnsettled + 5);
  const breachId = await record({ scope: "everyone" });
  await previewAndMail(admin, breachId);
  for (let round = 0; round <= maxUnsettled / maxUntried; round++) {
    await world.runJob("feed-breach-notices");
    await world.db.update(mails).set({ lastError: "SMTP 451" });
  }
  expect(await api.get.query({ breachId })).toMatchObject({ notices: { queued: maxUnsettled, waiting: 5 } });
});
