import { breaches } from "@keyfold/db";
import { beforeEach, describe, expect, it } from "vitest";
import { audit } from "../../../records/audit/audit";
import { system, transact } from "../../../base/change";
import { after, hourMs, outcomes, type Person, refusal, useWorld, withFailingAudit } from "../../../testing";
import { addAccounts, completeBreach } from "../../../testing/breaches";

const pager = "pager@example.com";
const world = useWorld({ config: { onCall: [pager, "dpo@example.com"], privacy: { contact: "Our DPO" } } });

let admin: Person;
let api: Person["api"]["operator"]["breaches"];
beforeEach(async () => {
  admin ??= await world.operator("admin");
  await admin.signIn();
  api = admin.api.operator.breaches;
  await world.runQueue();
  await world.db.delete(breaches);
  world.mailServer.received.length = 0;
});

const hoursAgo = (hours: number) => after(world.now, -hours * hourMs).toISOString();
const record = (changed = {}) => api.notify.mutate({ ...completeBreach, ...changed });
const reminders = async (targetId: string) =>
  (await world.auditRows({ action: "breach.reminder", targetId })).map(({ context }) => context.hours);

describe("recording a breach", () => {
  it("starts the clock from when the team became aware, and pages everyone on call without the details", async () => {
    const { breachId, deadline, auditId } = await record({ awareAt: hoursAgo(2), contact: undefined });
    expect(deadline).toBe(hoursAgo(-70));
    expect(await world.auditRows({ targetId: breachId })).toMatchObject([
      { id: auditId, action: "breach.notified", actorId: admin.id },
    ]);
    expect(await api.get.query({ breachId })).toMatchObject({ deadline, contact: "Our DPO" });
    expect((await api.list.query()).items).toMatchObject([{ id: breachId, authorityToldAt: null }]);
    expect((await admin.api.operator.overview.query()).attention).toContainEqual(
      expect.objectContaining({ kind: "breach_clocks", count: 1, dueAt: deadline }),
    );

    const [page] = await world.mailTo(pager);
    expect(page.subject).toBe("[CRITICAL] Keyfold: A data breach was recorded");
    expect(page.text).toContain("10 January 2030 at 07:00 UTC");
    expect(page.text).toContain(`http://localhost:3001/breaches/${breachId}`);
    expect(page.text).not.toContain("ackup");
    expect(await world.mailTo("dpo@example.com")).toHaveLength(1);
  });

  it("names bad input, and then stores nothing and pages nobody", async () => {
    const [known] = await addAccounts(world, 1);
    const affected = { scope: "listed", customers: [known, "nobody@example.com"] };
    expect(await refusal(record({ affected }))).toMatchObject({
      field: "affected.customers",
      message: expect.stringContaining("entry 2"),
    });
    for (const awareAt of [hoursAgo(-1), "0000-01-01T00:00:00Z", "yesterday"])
      expect(await refusal(record({ awareAt }))).toMatchObject({ field: "awareAt" });
    expect(await refusal(record({ dataKinds: [] }))).toMatchObject({ field: "dataKinds" });
    await withFailingAudit(world.db, () => refusal(record()));
    expect(await refusal(api.get.query({ breachId: admin.id }))).toMatchObject({ reason: "not_found" });

    expect(await world.db.$count(breaches)).toBe(0);
    expect(await world.mailTo(pager)).toEqual([]);
  });

  it("pages for any action that begins `breach.`, and the superadmins when nobody is on call", async () => {
    const root = await world.operator("superadmin");
    await transact(await world.anotherInstance({ config: {} }), system, async (change) => {
      await audit(change, "breach.suspected", null);
      await audit(change, "breaches.other", null);
    });
    expect(await world.mailTo(root.email)).toMatchObject([
      { subject: "[CRITICAL] Keyfold: breach.suspected" },
    ]);
    expect(await world.mailTo(admin.email)).toEqual([]);
  });
});

describe("the clock", () => {
  it("reminds at 24, 48, 66 and 72 hours and not a moment sooner, once among several instances", async () => {
    const { breachId } = await record();
    const sent = [];
    for (const hours of [24, 48, 66, 72]) {
      world.advance((hours - (sent.at(-1) ?? 0)) * hourMs - 1);
      await world.runJob("remind-of-breaches");
      expect(await reminders(breachId)).toEqual(sent);
      world.advance(1);
      await Promise.all([1, 2, 3].map(() => world.runJob("remind-of-breaches")));
      sent.push(hours);
      expect(await reminders(breachId)).toEqual(sent);
    }
    expect((await world.mailTo(pager)).map(({ subject }) => /(\d+) hours/.exec(subject)?.[1])).toEqual([
      undefined,
      "24",
      "48",
      "66",
      "72",
    ]);
  });

  it("gives the true time in a page that is late, and pages once past the deadline", async () => {
    const { breachId } = await record();
    for (const hours of [70, 10, 10]) {
      world.advance(hours * hourMs);
      await world.runJob("remind-of-breaches");
    }
    expect(await reminders(breachId)).toEqual([70, 80]);
    const page = (await world.mailTo(pager)).find(({ subject }) => subject.includes("80 hours"));
    expect(page.subject).toContain("The deadline is over");
  });

  it("stops once the authority is told, which happens once", async () => {
    const { breachId } = await record({ awareAt: hoursAgo(1) });
    expect(await refusal(api.markAuthorityTold.mutate({ breachId, toldAt: hoursAgo(2) }))).toMatchObject({
      field: "toldAt",
    });
    const marks = [1, 2].map(() => api.markAuthorityTold.mutate({ breachId, reference: "ICO-7" }));
    expect((await outcomes(marks)).sort()).toEqual(["authority_already_told", "ok"]);
    expect(await api.get.query({ breachId })).toMatchObject({ authorityReference: "ICO-7" });
    expect((await admin.api.operator.overview.query()).attention.map(({ kind }) => kind)).not.toContain(
      "breach_clocks",
    );

    world.advance(70 * hourMs);
    await world.runJob("remind-of-breaches");
    expect(await reminders(breachId)).toEqual([]);
    expect(await world.mailTo(pager)).toHaveLength(2);
  });

  it("follows a corrected start, and the log keeps both times", async () => {
    const { breachId } = await record({ awareAt: hoursAgo(30) });
    await world.runJob("remind-of-breaches");
    expect(await reminders(breachId)).toEqual([]);

    const { auditId } = await api.update.mutate({ breachId, awareAt: hoursAgo(23), measures: null });
    expect(await world.auditRows({ action: "breach.updated", targetId: breachId })).toMatchObject([
      { id: auditId, context: { awareAt: { from: hoursAgo(30), to: hoursAgo(23) } } },
    ]);
    expect(await api.get.query({ breachId })).toMatchObject({
      deadline: hoursAgo(-49),
      measures: null,
      consequences: completeBreach.consequences,
    });
    world.advance(hourMs);
    await world.runJob("remind-of-breaches");
    expect(await reminders(breachId)).toEqual([24]);
  });
});
