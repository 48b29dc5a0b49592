import { describe, expect, it } from "vitest";
import { resolveUserId } from "../../base/queries/merge-redirects";
import { dayMs, type Person, useWorld, withFailingAudit } from "../../testing";
import { completedMerge, customerWithRows, mergeHost, reason, rowsOf, untouched } from "../../testing/merge";
import { download, erase, exportOf, tablesHolding } from "../../testing/privacy";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";
import { breakGlass } from "./reversal/break-glass";

const world = useWorld(mergeHost);

/** The oldest account is merged into the middle one, and that into the last. */
async function chain(words: string[]): Promise<Person[]> {
  const [oldest, middle, last] = await Promise.all(words.map((word) => customerWithRows(world, word)));
  await completedMerge(world, { primary: middle, secondary: oldest });
  world.advance(14 * dayMs);
  await Promise.all([middle.signIn(), last.signIn()]);
  await completedMerge(world, { primary: last, secondary: middle });
  return [oldest, middle, last];
}

async function expectAddressClosed(email: string) {
  const users = () => world.db.$client`select id from keyfold.users order by id`;
  const before = await users();
  const stranger = world.browser();
  expect(await stranger.signUp(email)).toEqual({ userId: expect.any(String), needsEmailVerification: true });
  await expectRefusal(stranger.signIn(), "email_not_verified");
  await stranger.api.auth.recovery.start.mutate({ email });
  expect(await users()).toEqual(before);
  const mail = (await world.mailTo(email)).at(-1);
  expect(mail?.text).toMatch(/merged into another.*contact support/s);
  expect(mail?.token).toBe("");
}

describe("a merged account", () => {
  it("is tombstoned at 90 days, and keeps its redirect and its hold on the address", async () => {
    const secondary = await customerWithRows(world, "Ottoline");
    const merge = await completedMerge(world, { secondary });
    await expectAddressClosed(secondary.email);
    await world.db.$client`update keyfold.users set external_id = email where id = ${secondary.id}`;
    const personal = [secondary.email, "Ottoline person"];

    world.advance(90 * dayMs - 1);
    await world.runJob("tombstone-merged");
    expect(await tablesHolding(world, ...personal)).toContain("keyfold.users");
    expect(await tablesHolding(world, "Ottoline")).toContain("keyfold.merge_journal");
    world.advance(1);
    await withFailingAudit(world.db, () => world.runJob("tombstone-merged"), "merge.tombstoned");
    expect(await world.db.$client`select kind, target_id from keyfold.alerts`).toEqual([
      { kind: "retention_failed", target_id: "mergedDays" },
    ]);
    await world.runJob("tombstone-merged");
    await world.runJob("tombstone-merged");
    expect(await tablesHolding(world, ...personal)).toEqual([]);
    expect(await tablesHolding(world, "Ottoline")).toEqual([
      "public.orders",
      "public.preferences",
      "public.reminders",
    ]);
    expect(await world.db.$client`select from keyfold.sessions where user_id = ${secondary.id}`).toHaveLength(
      0,
    );
    expect(await merge.contextsOf("merge.tombstoned")).toEqual([{}]);

    expect(await resolveUserId(world.db, secondary.id)).toBe(merge.primary.id);
    expect(await secondary.signIn()).toMatchObject({ userId: merge.primary.id });
    expect(await secondary.api.merge.list.query()).toMatchObject([{ otherAddress: null }]);
    await expectAddressClosed(secondary.email);

    const { api } = await world.operator("superadmin");
    expect(await api.operator.ghost.check.query({ email: secondary.email })).toMatchObject({
      state: "closed",
    });
    for (const entry of [secondary.id, secondary.email]) {
      const { breachId } = await api.operator.breaches.notify.mutate({
        title: "A leak",
        description: "Of old rows",
        dataKinds: ["app_data"],
        affected: { scope: "listed", customers: [entry] },
      });
      const { items } = await api.operator.breaches.customers.query({ breachId });
      expect(items, "who is told of a breach").toMatchObject([{ id: merge.primary.id }]);
    }
    const invited = await api.operator.invitations.createMany.mutate({
      people: [{ email: secondary.email }],
    });
    expect(invited.results).toMatchObject([{ outcome: "has_account" }]);
    await (await quickCustomer(world)).api.gdpr.profile.mutate({ email: secondary.email });
    expect((await merge.lastMail("secondary")).token).toBe("");
  });

  it("redirects through a chain, and is exported and erased with the account at its end", async () => {
    const people = await chain(["Aurelia", "Benedikt", "Cosima"]);
    const [oldest, middle, last] = people;
    for (const { id } of people) expect(await resolveUserId(world.db, id)).toBe(last.id);
    expect(await resolveUserId(world.db, crypto.randomUUID())).toBeUndefined();

    const files = await exportOf(world, last);
    expect(files["profile.json"]).toContain(oldest.email);
    expect(files["profile.json"]).toContain(middle.email);
    expect(files["app/reminders.csv"]).toMatch(/Aurelia/);
    expect(Object.values(files).join()).not.toContain("$argon2");

    await erase(world, last);
    world.advance(30 * dayMs);
    await world.runQueue();
    const traces = people.flatMap(({ id, email }) => [id, email]);
    expect(await tablesHolding(world, ...traces, "Aurelia", "Benedikt", "Cosima")).toEqual([]);
    await world.customer(oldest.email);
  });

  it("can be got back although the primary is being erased, and is then no part of that erasure", async () => {
    const merge = await completedMerge(world);
    const { mergeId, primary, secondary } = merge;
    const { exportId } = await primary.api.gdpr.export.mutate();
    await world.runQueue();
    const token = await erase(world, primary);
    await breakGlass(world.services, { mergeId, reason, overrideBlock: false });
    await world.runQueue();
    world.advance(dayMs);
    await world.runQueue();
    expect(await merge.status()).toBe("reversed");

    await primary.api.gdpr.cancelErasure.mutate({ token, response: await primary.assertion() });
    await primary.signIn();
    await expect(download(primary, exportId), "an export that held both accounts").rejects.toThrow();
    await erase(world, primary);
    world.advance(30 * dayMs);
    await world.runQueue();
    expect(await tablesHolding(world, primary.email)).toEqual([]);
    expect(await rowsOf(world, secondary)).toEqual(untouched("second"));
    expect(await secondary.signIn()).toMatchObject({ userId: secondary.id });
  });
});
