import { beforeAll, expect, test } from "vitest";
import { system, transact } from "../../../base/change";
import { issueToken } from "../../../identity/tokens/token-store";
import { minuteMs, outcomes, type Person, refusal, useWorld } from "../../../testing";

const world = useWorld();
let support: Person;
beforeAll(async () => void (support = await world.operator("support")));

const list = async (filters) => (await support.api.operator.tokens.list.query(filters)).items;
const invalidate = (id: string) => support.api.operator.tokens.invalidate.mutate({ id, reason: "T-1" });

async function askForRecovery({ email }: Person) {
  await world.browser().api.auth.recovery.start.mutate({ email });
  return world.tokenFor(email);
}

test("an invalidated link stops working, once, and later tries are counted", async () => {
  const ada = await world.customer();
  const token = await askForRecovery(ada);
  const [{ id }] = await list({ userId: ada.id, state: "active" });

  expect((await outcomes([invalidate(id), invalidate(id)])).sort()).toEqual(["ok", "token_not_active"]);
  expect((await refusal(world.browser().recover(token))).reason).toBe("invalid_token");
  expect(await list({ id })).toMatchObject([{ state: "revoked", attempts: 1, sentTo: ada.email }]);
  expect(await world.auditRows({ action: "token.invalidate" })).toMatchObject([
    { actorId: support.id, targetId: ada.id, context: { tokenId: id, reason: "T-1" } },
  ]);
  expect((await refusal(invalidate(crypto.randomUUID()))).reason).toBe("not_found");
});

test("support can spoil neither an operator's link nor the one that stops an erasure", async () => {
  const [boss, ada] = [await world.operator(), await world.customer()];
  await boss.api.operator.team.invite.mutate({ email: "new@example.com", role: "admin" });
  const [{ id }] = await list({ purpose: "operator_enrollment", state: "active" });
  expect((await refusal(invalidate(id))).reason).toBe("forbidden");
  await boss.api.operator.tokens.invalidate.mutate({ id });

  const lifeline = await transact(world.services, system, (change) =>
    issueToken(change, { purpose: "cancel_erasure", userId: ada.id, sentTo: ada.email }),
  );
  expect((await refusal(invalidate(lifeline.id))).reason).toBe("token_protected");
});

test("each token is in exactly one state, and is marked as it nears its end", async () => {
  const ada = await world.customer();
  await askForRecovery(ada);
  await invalidate((await list({ userId: ada.id, state: "active" }))[0].id);
  await askForRecovery(ada);
  world.advance(4 * minuteMs);
  await askForRecovery(ada);
  world.advance(12 * minuteMs - 1);

  const inState = (state: string) => list({ userId: ada.id, state });
  expect(await inState("consumed")).toMatchObject([{ state: "consumed", purpose: "verify_email" }]);
  expect(await inState("revoked")).toMatchObject([{ state: "revoked", expiresSoon: false }]);
  expect(await inState("expired")).toMatchObject([{ state: "expired", expiresSoon: false }]);
  expect(await inState("active")).toMatchObject([{ state: "active", expiresSoon: false }]);
  world.advance(1);
  const [active] = await inState("active");
  expect(active.expiresSoon).toBe(true);
  expect(Object.keys(active).join()).not.toMatch(/hash/i);
  expect(await list({ network: active.network })).toEqual([active]);
  expect(await list({ userId: ada.id, purpose: "recovery" })).toHaveLength(3);
});

test("keeps an invitation dead once its token is invalidated, until an operator sends it again", async () => {
  const { invitations, tokens } = (await world.operator()).api.operator;
  const email = world.newAddress();
  const { id } = await invitations.create.mutate({ email });
  const mailsAfterAsking = async () => {
    await world.runQueue();
    await world.browser().api.auth.invite.resend.mutate({ email });
    return (await world.mailTo(email)).length;
  };
  await world.runQueue();
  const { items } = await tokens.list.query({ purpose: "invitation", state: "active" });
  await tokens.invalidate.mutate({ id: items.find(({ sentTo }) => sentTo === email).id });
  expect(await mailsAfterAsking()).toBe(1);
  await invitations.resend.mutate({ id });
  expect(await mailsAfterAsking()).toBe(3);
});

test("lists when a token was used, and the browser that asked for it", async () => {
  const [{ id: userId }, { api }] = [await world.customer(), await world.operator()];
  expect((await api.operator.tokens.list.query({ userId })).items).toMatchObject([
    { consumedAt: world.now.toISOString(), userAgent: expect.stringContaining("Firefox") },
  ]);
});
