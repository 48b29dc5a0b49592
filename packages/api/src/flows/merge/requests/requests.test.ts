import { expect, it } from "vitest";
import { dayMs, useWorld } from "../../../testing";
import { admins, mergeHost, reason, startMerge } from "../../../testing/merge";
import { erase, tablesHolding } from "../../../testing/privacy";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { applyRetention } from "../../privacy/retention/apply-retention";

const world = useWorld(mergeHost);
const support = async () => (await admins(world)).initiator.api.operator.merges;
const listed = async ({ id }: { id: string }) =>
  (await (await support()).requests.query()).items.filter(({ userId }) => userId === id);

it("reaches support, tells the customer nothing of the other address, and ends when the merge starts", async () => {
  const [ada, other] = [await quickCustomer(world), await quickCustomer(world)];
  await expectRefusal(ada.api.merge.request.mutate({ email: ada.email }), "invalid_input");
  for (const [email, otherUserId] of [
    [world.newAddress(), null],
    [other.email, other.id],
  ] as const) {
    await ada.api.merge.request.mutate({ email });
    expect(await ada.api.merge.pendingRequest.query()).toEqual({
      otherEmail: email,
      requestedAt: world.now.toISOString(),
    });
    expect(await listed(ada)).toMatchObject([{ otherEmail: email, otherUserId }]);
  }
  await startMerge(world, { primary: other, secondary: ada });
  expect(await listed(ada)).toEqual([]);
});

it("can be withdrawn, or declined with an email that leaves the reason out", async () => {
  const ada = await quickCustomer(world);
  const decline = async () => (await support()).declineRequest.mutate({ userId: ada.id, reason });
  await ada.api.merge.request.mutate({ email: world.newAddress() });
  await ada.api.merge.withdrawRequest.mutate();
  await expectRefusal(decline(), "not_found");
  await ada.api.merge.request.mutate({ email: world.newAddress() });
  await decline();
  const mail = (await world.mailTo(ada.email)).at(-1);
  expect(mail?.text).toContain("has not started a merge");
  expect(mail?.text).not.toContain(reason);
});

it("says when the codes are crossed, and that the merge completed only once it has", async () => {
  const merge = await startMerge(world);
  await expectRefusal(merge.verify("primary", merge.codes.primary), "invalid_code", { state: "own_code" });
  await expect(merge.verify("primary", "DDDD6666")).rejects.not.toThrow("sent to this account");
  const ask = () => world.browser().api.merge.wasCompleted.query({ mergeId: merge.mergeId });
  await merge.verifyBoth();
  expect(await ask()).toEqual({ wasCompleted: false });
  await merge.runEngine();
  expect(await ask()).toEqual({ wasCompleted: true });
});

it("goes with a purge of the address that it names, and otherwise after 30 days", async () => {
  const [ada, grace, erased] = [
    await quickCustomer(world),
    await quickCustomer(world),
    await quickCustomer(world),
  ];
  await erase(world, erased);
  world.advance(dayMs);
  for (const [person, email] of [
    [ada, erased.email],
    [grace, world.newAddress()],
  ] as const) {
    await person.signIn();
    await person.api.merge.request.mutate({ email });
  }
  world.advance(29 * dayMs);
  await world.runQueue();
  await applyRetention.run(world.services, {});
  expect(await tablesHolding(world, erased.email)).toEqual([]);
  expect(await listed(grace)).toHaveLength(1);
  world.advance(dayMs);
  await applyRetention.run(world.services, {});
  expect(await listed(grace)).toEqual([]);
});
