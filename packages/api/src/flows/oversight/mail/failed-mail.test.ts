import { beforeAll, expect, test } from "vitest";
import { minuteMs, outcomes, type Person, refusal, useWorld } from "../../../testing";

const world = useWorld();
let support: Person;
beforeAll(async () => void (support = await world.operator("support")));

const mail = () => support.api.operator.mail;
const attention = async () => (await support.api.operator.overview.query({ days: 1 })).attention;

async function bounceRecovery(status: number) {
  const person = await world.customer();
  await person.api.auth.recovery.start.mutate({ email: person.email });
  world.mailServer.refuseWith = status;
  await world.runQueue();
  world.mailServer.refuseWith = undefined;
  return person;
}

test("a failed mail is listed, and two retries send it once, with a link that works", async () => {
  const ada = await bounceRecovery(550);
  const { items } = await mail().list.query();
  expect(items).toMatchObject([
    { recipient: ada.email, kind: "recovery", lastError: "SMTP 550", linkDead: false },
  ]);
  expect(await attention()).toMatchObject([{ kind: "failed_mail", count: 1 }]);

  const retry = () => mail().retry.mutate({ id: items[0].id });
  expect((await outcomes([retry(), retry()])).sort()).toEqual(["mail_not_failed", "ok"]);
  const [, recovery, ...more] = await world.mailTo(ada.email);
  expect(more).toEqual([]);
  await world.browser().recover(recovery.token);
  await world.runQueue();
  expect(await world.auditRows({ action: "mail.retry" })).toMatchObject([
    { actorId: support.id, targetId: ada.id },
  ]);
  expect(await attention()).toEqual([]);
});

test("a mail whose link has died is refused rather than sent, and stays until it is dismissed", async () => {
  const ada = await bounceRecovery(550);
  world.advance(15 * minuteMs);
  await support.stepUp();
  const [{ id }] = (await mail().list.query()).items;
  expect((await refusal(mail().retry.mutate({ id }))).reason).toBe("mail_link_dead");
  expect((await mail().list.query()).items).toMatchObject([{ id, linkDead: true }]);

  await mail().dismiss.mutate({ id });
  expect((await mail().list.query()).items).toEqual([]);
  expect(await world.mailTo(ada.email)).toHaveLength(1);
  expect((await refusal(mail().retry.mutate({ id: crypto.randomUUID() }))).reason).toBe("not_found");
});

test("a merge's code can be retried until the merge ends", async () => {
  const [ada, bob] = [await world.customer(), await world.customer()];
  const { merges } = support.api.operator;
  const { mergeId } = await merges.initiate.mutate({
    primaryUserId: ada.id,
    secondaryUserId: bob.id,
    ticket: "T-1",
  });
  world.mailServer.refuseWith = 550;
  await world.runQueue();
  world.mailServer.refuseWith = undefined;
  const [first, second] = (await mail().list.query()).items;

  await mail().retry.mutate({ id: first.id });
  expect((await world.mailTo(first.recipient)).at(-1)?.text).toMatch(/\b[A-Z\d]{4}-[A-Z\d]{4}\b/);
  await merges.cancel.mutate({ mergeId, reason: "Mistake" });
  expect((await refusal(mail().retry.mutate({ id: second.id }))).reason).toBe("mail_link_dead");
  await mail().dismiss.mutate({ id: second.id });
});

test("an outage shows at once, as delayed mail", async () => {
  const ada = await bounceRecovery(451);
  expect((await mail().list.query({ state: "delayed" })).items).toMatchObject([
    { userId: ada.id, attempts: 1 },
  ]);
  expect(await attention()).toMatchObject([{ kind: "delayed_mail", count: 1 }]);
});

test.each([
  ["failed", 550],
  ["delayed", 451],
])(
  "two operators who retry all %s email at once send each once, except where its link has died",
  async (state, status) => {
    await support.stepUp();
    const people = [await world.customer(), await world.customer(), await world.customer()];
    for (const { api, email } of people) await api.auth.recovery.start.mutate({ email });
    world.mailServer.refuseWith = status;
    await world.runQueue();
    world.mailServer.refuseWith = undefined;
    await world.db
      .$client`update keyfold.tokens set revoked_at = now() where user_id = ${people[0].id} and purpose = 'recovery'`;

    const results = await Promise.all([1, 2].map(() => mail().retryAll.mutate({ state })));

    expect(results.map(({ retried }) => retried).sort()).toEqual([0, 2]);
    expect(results[0]).toMatchObject({ next: null, linkDead: expect.toSatisfy((count) => count >= 1) });
    world.advance(minuteMs);
    const received = [];
    for (const { email } of people) received.push((await world.mailTo(email)).length);
    expect(received).toEqual([1, 2, 2]);
    expect(await world.auditRows({ action: "mail.retry", targetId: people[1].id })).toHaveLength(1);
  },
);
