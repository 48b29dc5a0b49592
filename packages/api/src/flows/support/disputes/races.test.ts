import { describe, expect, it } from "vitest";
import { dayMs, hourMs } from "../../../base/durations";
import { useWorld } from "../../../testing";
import {
  admins,
  completedMerge,
  customerWithRows,
  mergeHost,
  rowsOf,
  startMerge,
  ticket,
  untouched,
} from "../../../testing/merge";
import { overlap } from "../../../testing/races";
import { expectRefusal, oneWinner, quickCustomer } from "../../../testing/sign-in";
import {
  accountRow,
  changeEmail,
  dispute,
  expectOwnerBack,
  judge,
  linkIn,
  recoverByEmail,
  resolve,
  takeOverByCookie,
  undo,
} from "../../../testing/takeover";
import { purgeAccount } from "../../privacy/erasure/purge-account";

const world = useWorld({ ...mergeHost, config: { ...mergeHost.config, retention: { erasureDays: 7 } } });

const inOrder = <Call>(isAsListed: boolean, calls: Call[]) => (isAsListed ? calls : calls.toReversed());

async function evictedLongAgo() {
  const owner = await customerWithRows(world, "own");
  const thief = await recoverByEmail(world, owner.email);
  world.advance(72 * hourMs);
  await thief.signIn();
  return { owner, thief: Object.assign(thief, { id: owner.id, email: owner.email }) };
}

async function dueForPurge() {
  const { owner, thief } = await evictedLongAgo();
  await thief.api.gdpr.erase.mutate();
  await world.runQueue();
  world.advance(7 * dayMs);
  const [request] = await world.db
    .$client`select id from keyfold.privacy_requests where user_id = ${owner.id}`;
  return { owner, purge: () => purgeAccount.run(world.services, { requestId: request.id, attempt: 0 }) };
}

describe("a dispute and a purge", () => {
  it.each(["dispute", "purge"])("end wholly one way: %s first", async (first) => {
    const { owner, purge } = await dueForPurge();
    const results = await overlap(world, inOrder(first === "dispute", [() => dispute(owner), purge]));
    if (first === "purge") {
      expect(results).toEqual(["ok", "not_disputable"]);
      expect([await accountRow(world, owner), await world.auditRows({ targetId: owner.id })]).toEqual([
        undefined,
        [],
      ]);
      return;
    }
    expect(results).toEqual(["ok", "ok"]);
    const [open] = (await (await judge(world)).disputes.list.query({ userId: owner.id })).items;
    await resolve(world, open.disputeId, "restore");
    await expectOwnerBack(owner);
    expect(await rowsOf(world, owner)).toEqual(untouched("own"));
  });

  it("leave the purge held until the change is upheld", async () => {
    const { owner } = await dueForPurge();
    const disputeId = await dispute(owner);
    world.advance(60 * dayMs);
    await world.runQueue();
    expect(await accountRow(world, owner)).toMatchObject({ status: "erasing" });
    await resolve(world, disputeId, "uphold");
    await world.runQueue();
    expect(await accountRow(world, owner)).toBeUndefined();
  });
});

it.each(["undo", "merge"])("an undo and a merge end wholly one way: %s first", async (first) => {
  const owner = await customerWithRows(world, "own");
  const email = await changeEmail(world, owner);
  const token = await linkIn(world, owner.email, "undo-email");
  const merge = await startMerge(world, { secondary: owner });
  await merge.verifyBoth();
  await world.db.$client`update keyfold.merges set status = 'in_progress' where id = ${merge.mergeId}`;
  const calls = [() => undo(owner, token), () => merge.runEngine()];
  // The engine audits before it takes the locks for its work, so both are held at their emails instead.
  const results = await overlap(
    world,
    inOrder(first === "undo", calls),
    "lock table keyfold.mails in share mode",
  );

  expect([results, await merge.status(), await accountRow(world, owner)]).toEqual(
    first === "undo"
      ? [["ok", "ok"], "failed", { email: owner.email, status: "active" }]
      : [["ok", "account_not_active"], "completed", { email, status: "merged" }],
  );
  expect(await rowsOf(world, first === "undo" ? owner : merge.primary)).toContain("order:own");
});

it("gives one of two disputes, resolutions or undos at once its way", async () => {
  const [owner, other] = [await quickCustomer(world), await quickCustomer(world)];
  await takeOverByCookie(world, owner);
  expect((await overlap(world, [() => dispute(owner), () => dispute(owner)])).sort()).toEqual(
    oneWinner(2, "not_disputable"),
  );

  const { disputes } = await judge(world);
  const [{ disputeId }] = (await disputes.list.query({ userId: owner.id })).items;
  const resolving = (["restore", "uphold"] as const).map(
    (outcome) => () => disputes.resolve.mutate({ disputeId, outcome, reason: ticket }),
  );
  expect(await overlap(world, resolving)).toEqual(["ok", "dispute_closed"]);
  await expectOwnerBack(owner);

  const { undoToken } = await takeOverByCookie(world, other);
  const undoing = () => undo(other, undoToken);
  const results = await overlap(world, [undoing, undoing, () => world.browser().signUp(other.email)]);
  expect(results).toEqual(["ok", "invalid_token", "ok"]);
  await expectOwnerBack(other);
});

describe("a merge", () => {
  it("is refused during a dispute or a pending recovery", async () => {
    const [disputed, waiting, other] = [
      await quickCustomer(world),
      await quickCustomer(world),
      await quickCustomer(world),
    ];
    await waiting.api.auth.recovery.setHold.mutate({ enabled: true });
    for (const { email } of [disputed, waiting]) await recoverByEmail(world, email);
    await dispute(disputed);
    const { merges } = (await admins(world)).initiator.api.operator;
    for (const { id } of [disputed, waiting])
      await expectRefusal(
        merges.initiate.mutate({ primaryUserId: other.id, secondaryUserId: id, ticket }),
        "not_mergeable",
      );
  });

  it("does not make the passkeys that it brings count as old, and a restoration revokes them", async () => {
    const thief = await customerWithRows(world, "thief");
    world.advance(20 * dayMs);
    const owner = await customerWithRows(world, "own");
    await thief.signIn();
    await completedMerge(world, { primary: owner, secondary: thief });
    await thief.signIn();
    await thief.api.auth.credentials.remove.mutate({ id: owner.authenticator.passkey.id });
    await resolve(world, await dispute(owner), "restore");
    await expectOwnerBack(owner);
    await expectRefusal(thief.signIn(), "unknown_passkey", { forget: true });
  });

  it("into the thief's own account is disputed there, reversed, and then restored", async () => {
    const { owner, thief } = await evictedLongAgo();
    const merge = await completedMerge(world, { secondary: thief });
    const disputeId = await dispute(owner);
    await expectRefusal(thief.signIn(), "account_suspended");
    await expectRefusal(resolve(world, disputeId, "restore"), "merge_stands");

    await merge.requestReversal();
    await world.runQueue();
    world.advance(2 * dayMs);
    await world.runQueue();
    expect(await merge.status()).toBe("reversed");
    await expectRefusal(thief.signIn(), "account_suspended");
    await merge.primary.signIn();
    await resolve(world, disputeId, "restore");
    await expectOwnerBack(owner);
    expect(await rowsOf(world, owner)).toEqual(untouched("own"));
  });

  it("that is reversed leaves no passkey dormant that came with it or after it", async () => {
    const merge = await completedMerge(world);
    const { primary, secondary } = merge;
    const own = primary.authenticator.passkey;
    await primary.addPasskey();
    await primary.api.auth.credentials.remove.mutate({ id: secondary.authenticator.passkey.id });
    await merge.requestReversal();
    await world.runQueue();
    world.advance(2 * dayMs);
    await world.runQueue();
    for (const person of [primary, secondary]) await expectRefusal(dispute(person), "not_disputable");
    await primary.signIn({ passkey: own });
  });
});
