import { mails } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { afterEach, expect, it } from "vitest";
import { MailError } from "../../../base/mailer";
import { minuteMs, secondMs, useWorld } from "../../../testing";
import { quickCustomer } from "../../../testing/sign-in";
import { freeAbandonedJobs } from "../housekeeping/job-leases";
import { deliverMail } from "./deliver-mail";

const world = useWorld();
const sql = (...query) => world.db.$client(...query);
afterEach(() => {
  world.mailServer.refuseWith = undefined;
});

async function queuedMail() {
  const email = world.newAddress();
  const { userId } = await world.browser().signUp(email, "Visit evil.example");
  const row = async () => (await world.db.select().from(mails).where(eq(mails.recipient, email)))[0];
  return { email, userId, row, job: { mailId: (await row()).id, attempt: 0 } };
}

it("sends text and HTML with the token in the fragment, without the name, and records the provider's id", async () => {
  const { email, row } = await queuedMail();
  const [{ text, html, token }] = await world.mailTo(email);
  const link = `http://localhost:3000/verify-email#token=${token}`;
  expect(text).toContain(`${link}\n`);
  expect(text).toContain("for 15 minutes");
  expect(html).toContain(`href="${link}"`);
  expect(text + html).not.toContain("evil.example");
  expect(await row()).toMatchObject({
    status: "sent",
    attempts: 1,
    providerMessageId: expect.stringContaining("@"),
  });
});

it("keeps a user's text as text", async () => {
  const person = await quickCustomer(world);
  const label = `<a href="x">'&`;
  await person.addPasskey(label);
  const [{ text, html }] = await world.mailTo(person.email);
  expect(text).toContain(label);
  expect(html).toContain("&lt;a href=&quot;x&quot;&gt;&#39;&amp;");
});

it("retries a passing refusal after pauses that double, and delivers once", async () => {
  const { email, row } = await queuedMail();
  world.mailServer.refuseWith = 451;
  const attempts = [];
  for (const wait of [0, 4, 1, 9]) {
    world.advance(wait * secondMs);
    await world.runQueue();
    attempts.push((await row()).attempts);
  }
  expect(attempts).toEqual([1, 1, 2, 2]);
  world.mailServer.refuseWith = undefined;
  world.advance(secondMs);
  expect(await world.mailTo(email)).toHaveLength(1);
});

it.each([
  ["at once on a final refusal", 550, 0],
  ["after 34 passing ones", 451, 33],
])("gives up %s, and audits that", async (_when, status, attempt) => {
  const { userId, row, job } = await queuedMail();
  await world.db.update(mails).set({ attempts: attempt }).where(eq(mails.id, job.mailId));
  world.mailServer.refuseWith = status;
  await deliverMail.run(world.services, { ...job, attempt });
  expect(await row()).toMatchObject({ status: "failed", lastError: `SMTP ${status}` });
  expect(await world.auditRows({ action: "mail.failed", targetId: userId })).toHaveLength(1);
});

it("drops a mail whose link has expired in the queue", async () => {
  const { email, row } = await queuedMail();
  world.advance(15 * minuteMs);
  expect(await world.mailTo(email)).toEqual([]);
  expect(await row()).toMatchObject({ status: "dropped" });
});

it("sends once when several workers take one attempt", async () => {
  const { email, job } = await queuedMail();
  await Promise.all(Array.from({ length: 4 }, () => deliverMail.run(world.services, job)));
  expect(await world.mailTo(email)).toHaveLength(1);
});

it("takes over from a stalled worker, whose late failure then changes nothing", async () => {
  const { email, row, job } = await queuedMail();
  let receivedMeanwhile = 0;
  async function stall(): Promise<never> {
    await sql`update keyfold_jobs._private_jobs set attempts = 1, locked_by = 'stalled', locked_at = now() - interval '30 seconds'`;
    await freeAbandonedJobs(world.services);
    receivedMeanwhile = (await world.mailTo(email)).length;
    throw new MailError("SMTP 554", { final: true });
  }
  await deliverMail.run({ ...world.services, mailer: { send: stall } }, job);
  expect(receivedMeanwhile).toBe(1);
  expect(await row()).toMatchObject({ status: "sent", attempts: 2 });
});

it("queues a mail again only if its job is gone or spent, however long it has waited", async () => {
  const [gone, spent, waiting, running] = [
    await queuedMail(),
    await queuedMail(),
    await queuedMail(),
    await queuedMail(),
  ];
  const jobOf = ({ job }) => sql`payload ->> 'mailId' = ${job.mailId}`;
  await sql`delete from keyfold_jobs._private_jobs where ${jobOf(gone)}`;
  await sql`update keyfold_jobs._private_jobs set attempts = max_attempts where ${jobOf(spent)}`;
  await sql`update keyfold_jobs._private_jobs set attempts = 1, locked_by = 'busy', locked_at = now() where ${jobOf(running)}`;
  world.advance(5 * minuteMs);
  await world.runJob("rescue-mail");

  for (const mail of [waiting, running])
    expect(await sql`select from keyfold_jobs._private_jobs where ${jobOf(mail)}`).toHaveLength(1);
  for (const { email } of [gone, spent, waiting]) expect(await world.mailTo(email)).toHaveLength(1);
});
