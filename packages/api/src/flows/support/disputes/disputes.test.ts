import { describe, expect, it } from "vitest";
import { dayMs, hourMs } from "../../../base/durations";
import { refusal, useWorld, withFailingAudit } from "../../../testing";
import { bearerOf, copyCookies, expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { enrolByCode, failSignIn } from "../../../testing/support";
import {
  accountRow,
  changeEmail,
  dispute,
  expectOwnerBack,
  judge,
  reason,
  recoverByEmail,
  resolve,
  subjectsTo,
  takeOverByCookie,
} from "../../../testing/takeover";
import { resolveDisputeByCommand } from "./resolve-by-command";

const world = useWorld();

async function evicted() {
  const owner = await quickCustomer(world);
  return { owner, thief: await recoverByEmail(world, owner.email) };
}

async function alertKinds(userId: string): Promise<string[]> {
  const rows = await world.db.$client<
    { kind: string }[]
  >`select kind from keyfold.alerts where target_id = ${userId} order by 1`;
  return rows.map(({ kind }) => kind);
}

describe("dormancy", () => {
  it("lasts 14 days, to the millisecond", async () => {
    const { owner } = await evicted();
    world.advance(14 * dayMs - 1);
    await world.runJob("apply-retention");
    await expectRefusal(owner.signIn(), "unknown_passkey", { forget: false, disputable: true });
    world.advance(1);
    await expectRefusal(owner.signIn(), "unknown_passkey", { forget: true });
    await expectRefusal(dispute(owner), "not_disputable");
  });

  it.each([
    [14 * dayMs - 1, false],
    [14 * dayMs, true],
  ])("with a kept passkey that is %i ms old, has the removed one forgotten: %s", async (age, forget) => {
    const owner = await quickCustomer(world);
    const kept = owner.authenticator.passkey;
    world.advance(age);
    await owner.signIn();
    const { id } = await owner.addPasskey();
    await owner.api.auth.credentials.remove.mutate({ id });
    await expectRefusal(owner.signIn(), "unknown_passkey", { forget });
    await owner.signIn({ passkey: kept });
  });

  it("reaches back to old passkeys that were removed one by one", async () => {
    const owner = await quickCustomer(world);
    await owner.addPasskey();
    world.advance(20 * dayMs);
    const [inUse, mislaid] = owner.authenticator.passkeys;
    await owner.signIn({ passkey: mislaid });
    const thief = copyCookies(world, owner);
    await thief.addPasskey();
    await thief.signIn();
    for (const { id } of [inUse, mislaid]) await thief.api.auth.credentials.remove.mutate({ id });
    await expectRefusal(owner.signIn({ passkey: inUse }), "unknown_passkey", {
      disputable: true,
      removedBy: "session",
    });
  });

  it("tells what happened only to a valid signature, and keeps the passkey's id from being enrolled", async () => {
    const { owner, thief } = await evicted();
    const answer = await refusal(owner.signIn({ badSignature: true }));
    expect(answer).toMatchObject({ reason: "unknown_passkey", forget: false });
    expect(Object.keys(answer)).not.toEqual(expect.arrayContaining(["disputable"]));
    const forged = await owner.assertion({ badSignature: true });
    await expectRefusal(owner.api.auth.recovery.dispute.mutate({ response: forged }), "passkey_rejected");
    await thief.signIn();
    await expectRefusal(
      thief.addPasskey("Copy", { id: owner.authenticator.passkey.id }),
      "passkey_already_registered",
    );
    expect(await accountRow(world, owner)).toMatchObject({ status: "active" });
  });

  it("follows support's clearing of passkeys, and never an operator's re-invitation", async () => {
    const [owner, root, colleague] = [
      await quickCustomer(world),
      await world.operator(),
      await world.operator("admin"),
    ];
    await root.api.operator.customers.clearPasskeys.mutate({ userId: owner.id, reason });
    await expectRefusal(owner.signIn(), "unknown_passkey", { disputable: true, removedBy: "support" });
    await root.api.operator.team.reinvite.mutate({ operatorId: colleague.id });
    await expectRefusal(colleague.signIn(), "unknown_passkey", { forget: true });
  });

  it("does not lapse while a dispute is open", async () => {
    const owner = await quickCustomer(world);
    await owner.addPasskey();
    await owner.signIn();
    const [other] = owner.authenticator.passkeys;
    const thief = await takeOverByCookie(world, owner);
    const disputeId = await dispute(owner);
    world.advance(100 * dayMs);
    await world.runJob("apply-retention");
    await expectRefusal(owner.signIn({ passkey: other }), "unknown_passkey", { disputable: true });
    await resolve(world, disputeId, "restore");
    await expectOwnerBack(owner, other);
    await expectRefusal(thief.signIn(), "unknown_passkey", { forget: true });
  });
});

describe("a dispute", () => {
  it("passes a lockout, raises the alert, mails every address and shows both sides", async () => {
    const owner = await quickCustomer(world);
    await failSignIn(owner, 5);
    const thief = copyCookies(world, owner);
    await thief.addPasskey();
    await thief.signIn();
    const addresses = [owner.email, await changeEmail(world, thief), await changeEmail(world, thief)];
    await thief.api.auth.credentials.remove.mutate({ id: owner.authenticator.passkey.id });

    const disputeId = await dispute(owner);
    expect(await alertKinds(owner.id)).toContain("recovery_disputed");
    for (const email of addresses)
      expect(await subjectsTo(world, email)).toContain("suspended during a dispute");
    const { disputes, customers } = await judge(world);
    expect((await disputes.list.query()).items).toContainEqual(
      expect.objectContaining({ disputeId, userId: owner.id }),
    );
    expect((await customers.get.query({ userId: owner.id })).diagnosis[0]).toMatchObject({
      problem: "disputed",
    });
    const { history, stakes } = await disputes.get.query({ disputeId });
    expect(history.before[0]).toMatchObject({ action: "session.issue" });
    expect(history.since.map(({ action }) => action)).toEqual(
      expect.arrayContaining(["passkey.add", "passkey.remove"]),
    );
    expect(stakes).toMatchObject({
      earlierEmail: owner.email,
      passkeys: [
        { state: "dormant", isDisputing: true, atSignIn: "held" },
        { state: "active", atSignIn: "newer" },
      ],
    });
    await resolve(world, disputeId, "restore");
    await expectOwnerBack(owner);
    await expectRefusal(resolve(world, disputeId, "uphold"), "dispute_closed");
  });

  it("changes nothing, opened or resolved, without its audit row", async () => {
    const { owner, thief } = await evicted();
    await expect(withFailingAudit(world.db, () => dispute(owner), "dispute.opened")).rejects.toThrow(
      "on our side",
    );
    await thief.signIn();
    const disputeId = await dispute(owner);
    const restoring = () => resolve(world, disputeId, "restore");
    await expect(withFailingAudit(world.db, restoring, "dispute.restored")).rejects.toThrow("on our side");
    await expectRefusal(owner.signIn(), "unknown_passkey", { state: "disputed" });
  });

  it("leaves an operator's earlier suspension standing", async () => {
    const { owner } = await evicted();
    await (await judge(world)).customers.suspend.mutate({ userId: owner.id, reason });
    expect(await resolve(world, await dispute(owner), "restore")).toMatchObject({ accountOpen: false });
    await (await judge(world)).customers.reinstate.mutate({ userId: owner.id, reason });
    await expectOwnerBack(owner);
  });

  it("is not decided by the upholding of another, and settles the others when it is restored", async () => {
    const { owner, thief } = await evicted();
    await thief.signIn();
    const decoys = [await thief.addPasskey(), await thief.addPasskey()];
    for (const { id } of decoys) await thief.api.auth.credentials.remove.mutate({ id });
    const [, first, second] = thief.authenticator.passkeys;
    const [rejected, , own] = [
      await dispute(thief, first),
      await dispute(thief, second),
      await dispute(owner),
    ];
    const byAccount = resolveDisputeByCommand(world.services, owner.id, { outcome: "restore", reason });
    await expect(byAccount).rejects.toThrow(new RegExp(`several open disputes.*${own}`));

    expect(await resolve(world, rejected, "uphold")).toMatchObject({ accountOpen: false });
    await resolve(world, own, "restore");
    await expectOwnerBack(owner);
    expect((await (await judge(world)).disputes.list.query({ userId: owner.id })).items).toEqual([]);
  });

  it("is resolved from the command line with an alert, by the address that the account has left", async () => {
    const owner = await quickCustomer(world);
    await takeOverByCookie(world, owner);
    await dispute(owner);
    const run = (outcome: string) =>
      resolveDisputeByCommand(world.services, owner.email, { outcome, reason });
    await expect(run("maybe")).rejects.toThrow("outcome:");
    await run("restore");
    await expectOwnerBack(owner);
    expect(await alertKinds(owner.id)).toEqual(["dispute_break_glass", "recovery_disputed"]);
    await expect(run("restore")).rejects.toThrow("no open dispute");
  });
});

describe("a restoration", () => {
  it("leaves a passkey that was removed before the last sign-in removed", async () => {
    const owner = await quickCustomer(world);
    const lost = owner.authenticator.passkey;
    await owner.addPasskey();
    await owner.signIn();
    await owner.api.auth.credentials.remove.mutate({ id: lost.id });
    await owner.signIn();
    await recoverByEmail(world, owner.email);
    await resolve(world, await dispute(owner), "restore");
    await expectOwnerBack(owner);
    await expectRefusal(owner.signIn({ passkey: lost }), "unknown_passkey");
  });

  it("goes back to the sign-in, not to a later step-up", async () => {
    const owner = await quickCustomer(world);
    const thief = copyCookies(world, owner);
    await thief.addPasskey();
    world.advance(hourMs);
    await owner.stepUp();
    await thief.signIn();
    await thief.api.auth.credentials.remove.mutate({ id: owner.authenticator.passkey.id });
    await resolve(world, await dispute(owner), "restore");
    await expectRefusal(thief.signIn(), "unknown_passkey", { forget: true });
  });

  it("can revoke a passkey that was planted before the last sign-in, whose planter still may not judge", async () => {
    const [owner, admin, thief] = [
      await quickCustomer(world),
      await world.operator("admin"),
      world.browser(),
    ];
    const { code } = await admin.api.operator.customers.resetAccess.mutate({ userId: owner.id, reason });
    await enrolByCode(thief, owner.email, code);
    await owner.signIn();
    await thief.signIn();
    await thief.api.auth.credentials.remove.mutate({ id: owner.authenticator.passkey.id });
    const disputeId = await dispute(owner);

    const { stakes } = await admin.api.operator.disputes.get.query({ disputeId });
    expect(stakes?.isParty).toBe(true);
    const [own, planted] = stakes?.passkeys.map(({ reference }) => reference) ?? [];
    await expectRefusal(resolve(world, disputeId, "restore", { revokePasskeys: [own] }), "invalid_input");
    await resolve(world, disputeId, "restore", { revokePasskeys: [planted] });
    await expectRefusal(thief.signIn(), "unknown_passkey", { forget: true });
    await expectOwnerBack(owner);
  });

  it("says so when the old address has become another account's, and can then keep the present one", async () => {
    const owner = await quickCustomer(world);
    const thief = await takeOverByCookie(world, owner);
    world.advance(8 * dayMs);
    await world.customer(owner.email);
    const disputeId = await dispute(owner);
    expect((await (await judge(world)).disputes.get.query({ disputeId })).stakes).toMatchObject({
      earlierEmailTaken: true,
    });
    await expectRefusal(resolve(world, disputeId, "restore"), "address_taken");
    expect(await resolve(world, disputeId, "restore", { keepEmail: true })).toMatchObject({
      emailRestored: false,
    });
    await expectOwnerBack(Object.assign(owner, { email: thief.email }));
  });

  it("lets the restored passkey dispute a second takeover", async () => {
    const { owner } = await evicted();
    await resolve(world, await dispute(owner), "restore");
    await recoverByEmail(world, owner.email);
    world.advance(72 * hourMs);
    await world.runQueue();
    await resolve(world, await dispute(owner), "restore");
    await expectOwnerBack(owner);
  });
});

describe("who had a part", () => {
  it("includes the maker of the service key that was used, and an admin whom they then invited", async () => {
    const [owner, root] = [await quickCustomer(world), await world.operator()];
    const { key } = await root.api.operator.keys.create.mutate({ name: "Desk", scopes: ["users:recover"] });
    await bearerOf(world, key).api.service.users.clearPasskeys.mutate({ userId: owner.id, reason });
    const [puppet, email] = [world.browser("operator"), world.newAddress()];
    await root.api.operator.team.invite.mutate({ email, role: "admin" });
    await puppet.enrol(`#token=${await world.tokenFor(email)}`);
    await puppet.signIn();

    const input = { disputeId: await dispute(owner), outcome: "uphold", reason } as const;
    for (const { api } of [root, puppet])
      await expectRefusal(api.operator.disputes.resolve.mutate(input), "party_to_dispute");
  });

  it("leaves out an admin whose earlier help had nothing to do with it", async () => {
    const owner = await quickCustomer(world);
    const { customers } = await judge(world);
    await customers.resetAccess.mutate({ userId: owner.id, reason });
    await owner.signIn();
    await customers.clearLockout.mutate({ userId: owner.id, reason });
    await recoverByEmail(world, owner.email);
    expect(await resolve(world, await dispute(owner), "restore")).toMatchObject({ accountOpen: true });
  });
});
