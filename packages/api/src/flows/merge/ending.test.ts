import { mergeSides } from "@keyfold/db";
import { describe, expect, it } from "vitest";
import { dayMs, hourMs, useWorld } from "../../testing";
import {
  admins,
  completedMerge,
  mergeHost,
  reason,
  rowsOf,
  startMerge,
  type TestMerge,
  untouched,
} from "../../testing/merge";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";

const world = useWorld(mergeHost);

describe("cancelling", () => {
  it("works by the mailed link after one verification, once, and the link grants nothing", async () => {
    const merge = await startMerge(world, { mailed: true });
    const { token } = await merge.lastMail("secondary");
    await merge.verify("primary");
    const visitor = world.browser();
    const { api } = visitor;
    await expectRefusal(api.auth.recovery.options.mutate({ token }), "invalid_token");
    await expectRefusal(api.merge.confirmReversal.mutate({ token }), "invalid_token");
    await expectRefusal(api.merge.cancel.mutate({ token: `${token.slice(0, -4)}AAAA` }), "invalid_token");
    expect(await api.merge.inspectLink.mutate({ kind: "cancel", token })).toMatchObject({ survives: false });
    expect(await merge.status()).toBe("initiated");

    expect(await api.merge.cancel.mutate({ token })).toEqual({ ok: true });
    expect(visitor.cookies.size).toBe(0);
    await expectRefusal(api.merge.cancel.mutate({ token }), "invalid_token");
    await expectRefusal(merge.verify("secondary"), "merge_not_open", { state: "cancelled" });
    expect(await merge.contextsOf("merge.cancelled")).toEqual([
      { by: "customer", user: merge.secondary.id, reason: "cancel_link" },
    ]);
    for (const side of mergeSides) expect((await merge.lastMail(side)).text).toContain("was cancelled");
  });

  it("works by link while sign-in is switched off", async () => {
    const merge = await startMerge(world);
    await world.setFlag("auth_disabled", true);
    const call = world.browser().api.merge.cancel.mutate({ token: await merge.token("cancel", "primary") });
    await call.finally(() => world.setFlag("auth_disabled", false));
    expect(await merge.status()).toBe("cancelled");
  });

  it.each(mergeSides)("is open to the %s's holder, and the first cancellation wins", async (side) => {
    const merge = await startMerge(world);
    await merge[side].api.merge.cancel.mutate({ mergeId: merge.mergeId });
    await expectRefusal(merge.console.cancel.mutate(merge.action), "merge_not_open");
    expect(await merge.contextsOf("merge.cancelled")).toMatchObject([
      { by: "customer", user: merge[side].id },
    ]);
  });
});

describe.each<[string, (merge: TestMerge) => Promise<unknown>]>([
  [
    "recovery",
    async ({ secondary: { email } }) => {
      await world.browser().api.auth.recovery.start.mutate({ email });
      await world.browser().recover(await world.tokenFor(email));
    },
  ],
  [
    "address_change",
    async ({ primary }) => {
      const email = world.newAddress();
      await primary.api.gdpr.profile.mutate({ email });
      await primary.api.auth.email.verify.mutate({ token: await world.tokenFor(email) });
    },
  ],
  ["erasure", ({ primary }) => primary.api.gdpr.erase.mutate()],
  [
    "access_reset",
    ({ initiator, secondary }) =>
      initiator.api.operator.customers.resetAccess.mutate({ userId: secondary.id, reason }),
  ],
  [
    "passkeys_cleared",
    ({ initiator, primary }) =>
      initiator.api.operator.customers.clearPasskeys.mutate({ userId: primary.id, reason }),
  ],
  [
    "suspension",
    ({ initiator, secondary }) =>
      initiator.api.operator.customers.suspend.mutate({ userId: secondary.id, reason }),
  ],
])("%s on either account", (cause, befall) => {
  it("cancels the open merge", async () => {
    const merge = await startMerge(world);
    await merge.verify("primary");
    await befall(merge);
    expect(await merge.status()).toBe("cancelled");
    expect(await merge.contextsOf("merge.cancelled")).toMatchObject([{ by: "system", reason: cause }]);
  });
});

it("is cancelled by a reset code that was issued before it began, once that is used", async () => {
  const secondary = await quickCustomer(world);
  const { customers } = (await admins(world)).initiator.api.operator;
  const { code } = await customers.resetAccess.mutate({ userId: secondary.id, reason });
  const merge = await startMerge(world, { secondary });
  const { api, authenticator } = world.browser();
  const { options } = await api.auth.recovery.options.mutate({ email: secondary.email, code });
  await api.auth.recovery.complete.mutate({ response: authenticator.create(options) });
  expect(await merge.status()).toBe("cancelled");
});

it("fails a merge whose access was reset after both had verified, before the engine ran", async () => {
  const merge = await startMerge(world);
  await merge.verifyBoth();
  await merge.initiator.api.operator.customers.resetAccess.mutate({ userId: merge.secondary.id, reason });
  await merge.runEngine();
  expect(await merge.row()).toMatchObject({
    status: "failed",
    failure: expect.stringContaining("access reset"),
  });
  expect(await rowsOf(world, merge.secondary)).toEqual(untouched("second"));
});

it("reminds both at 12 hours, once, and expires at 24 with its codes and links", async () => {
  await world.db.$client`update keyfold.merges set status = 'cancelled' where status = 'initiated'`;
  const merge = await startMerge(world);
  const remindersAfter = async (ms: number) => {
    world.advance(ms);
    await world.runJob("tend-merges");
    return (await world.mailTo(merge.secondary.email)).filter(({ subject }) =>
      subject.includes("still waiting"),
    );
  };
  expect(await remindersAfter(12 * hourMs - 1)).toHaveLength(0);
  const [{ token }] = await remindersAfter(1);
  expect((await merge.lastMail("primary")).subject).toContain("still waiting");
  expect(await remindersAfter(12 * hourMs - 1)).toHaveLength(1);

  await Promise.all([merge.primary.signIn(), merge.secondary.signIn(), merge.initiator.signIn()]);
  const { merge: byLink } = world.browser().api;
  await byLink.inspectLink.mutate({ kind: "cancel", token });
  await merge.verify("primary");
  world.advance(1);
  await expectRefusal(merge.verify("secondary"), "merge_not_open", { state: "expired" });
  await expectRefusal(byLink.cancel.mutate({ token }), "invalid_token");
  await expectRefusal(
    merge.console.resendCode.mutate({ ...merge.action, side: "primary" }),
    "merge_not_open",
  );

  await world.runJob("tend-merges");
  expect(await merge.status()).toBe("expired");
  expect(await merge.contextsOf("merge.expired")).toEqual([{ by: "system", reason: "not_verified_in_time" }]);
  expect((await merge.lastMail("primary")).text).toContain("expired");
});

it("forgets a merge that came to nothing 90 days after its end, and keeps one that stands", async () => {
  const [cancelled, standing] = [await startMerge(world), await completedMerge(world)];
  await cancelled.console.cancel.mutate(cancelled.action);
  world.advance(90 * dayMs - 1);
  await world.runJob("apply-retention");
  expect(await cancelled.status()).toBe("cancelled");
  world.advance(1);
  await world.runJob("apply-retention");
  await expect(cancelled.row()).rejects.toThrow("The merge is gone");
  expect(await cancelled.events()).toContain("merge.cancelled");
  expect(await standing.status()).toBe("completed");
});
