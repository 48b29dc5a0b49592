import { describe, expect, it } from "vitest";
import { dayMs, hourMs } from "../../../base/durations";
import { useWorld } from "../../../testing";
import { hostApp } from "../../../testing/integration";
import { exportOf, tablesHolding } from "../../../testing/privacy";
import { copyCookies, expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { failSignIn } from "../../../testing/support";
import {
  accountRow,
  changeEmail,
  expectOwnerBack,
  expectShutOut,
  judge,
  linkIn,
  reason,
  recoverByEmail,
  subjectsTo,
  takeOverByCookie,
  undo,
} from "../../../testing/takeover";

const world = useWorld();

describe("the undo link", () => {
  it("works for 7 days, to the millisecond, and once", async () => {
    const [early, late] = [await quickCustomer(world), await quickCustomer(world)];
    const [first, second] = [await takeOverByCookie(world, early), await takeOverByCookie(world, late)];
    world.advance(7 * dayMs - 1);
    expect(await undo(early, first.undoToken)).toEqual({ ok: true, email: early.email });
    await expectRefusal(undo(early, first.undoToken), "invalid_token");
    expect((await world.mailTo(first.email)).map(({ text }) => text).join()).not.toContain("undo-email");
    world.advance(1);
    await expectRefusal(undo(late, second.undoToken), "invalid_token");
  });

  it.each([
    [14 * dayMs - 1, true],
    [14 * dayMs, false],
  ])("takes a passkey that was removed %i ms before the change: %s", async (gap, isTaken) => {
    const owner = await quickCustomer(world);
    const thief = await recoverByEmail(world, owner.email);
    world.advance(gap);
    await thief.signIn();
    await changeEmail(world, thief);
    const token = await linkIn(world, owner.email, "undo-email");
    world.advance(6 * dayMs);
    await world.runJob("apply-retention");

    await expectRefusal(owner.signIn(), "unknown_passkey", { forget: !isTaken });
    if (!isTaken) return expectRefusal(undo(owner, token), "passkey_not_eligible");
    await undo(owner, token);
    await expectOwnerBack(owner);
  });

  it("outlasts later changes, their undoing, an erasure and a lockout, and ends the later links", async () => {
    const owner = await quickCustomer(world);
    const thief = copyCookies(world, owner);
    await thief.addPasskey();
    const first = await changeEmail(world, thief);
    const token = await linkIn(world, owner.email, "undo-email");
    await changeEmail(world, thief);
    await undo(thief, await linkIn(world, first, "undo-email"));
    await thief.signIn();
    await changeEmail(world, thief);
    await thief.api.gdpr.erase.mutate();
    await failSignIn(owner, 5);

    await undo(owner, token);
    await expectOwnerBack(owner);
    await expectShutOut(world, owner, thief);
    world.advance(31 * dayMs);
    await world.runQueue();
    await expectOwnerBack(owner);
  });

  it("passes a lock on a passkey that is still active, and leaves the others dormant however old the signer is", async () => {
    const owner = await quickCustomer(world);
    const signer = owner.authenticator.passkey;
    world.advance(20 * dayMs);
    await owner.signIn();
    await changeEmail(world, owner);
    await failSignIn(owner, 5);
    await owner.addPasskey();
    await undo(owner, await linkIn(world, owner.email, "undo-email"), signer);
    await expectRefusal(owner.signIn(), "unknown_passkey", { disputable: true, removedBy: "undo" });
    await expectOwnerBack(owner, signer);
  });

  it("is refused on a suspended account, even one that is being erased, and no operator can invalidate it", async () => {
    const owner = await quickCustomer(world);
    await changeEmail(world, owner);
    const undoToken = await linkIn(world, owner.email, "undo-email");
    const { customers, privacy, tokens } = await judge(world);
    const on = { userId: owner.id, reason };
    const [link] = (await tokens.list.query({ purpose: "undo_email", state: "active" })).items;
    await expectRefusal(tokens.invalidate.mutate(link), "token_protected");
    await customers.suspend.mutate(on);
    await expectRefusal(undo(owner, undoToken), "account_suspended");
    await privacy.file.mutate({ ...on, kind: "erasure", channel: "letter" });
    await expectRefusal(undo(owner, undoToken), "account_suspended");
    await customers.reinstate.mutate(on);
    await undo(owner, undoToken);
    await expectOwnerBack(owner);
  });

  it("refuses the clone of a device-bound passkey, and an assertion that was used before", async () => {
    const owner = await quickCustomer(world);
    await owner.addPasskey("Key", { counter: 10 });
    await changeEmail(world, owner);
    const token = await linkIn(world, owner.email, "undo-email");
    const send = (response) => owner.api.auth.email.undo.mutate({ token, response });
    await expectRefusal(send(await owner.assertion({ counter: 10 })), "passkey_rejected");
    const used = await owner.assertion();
    await owner.api.auth.login.verify.mutate({ response: used });
    await expectRefusal(send(used), "invalid_challenge");
  });
});

describe("the old address", () => {
  it("is taken for sign-up, invitations, imports, host apps and other accounts until the link expires", async () => {
    const [owner, other, root] = [
      await quickCustomer(world),
      await quickCustomer(world),
      await world.operator(),
    ];
    const { email } = owner;
    await changeEmail(world, owner);

    const newcomer = world.browser();
    expect(await newcomer.signUp(email)).toMatchObject({ needsEmailVerification: true });
    await expectRefusal(newcomer.signIn(), "email_not_verified");
    expect(await subjectsTo(world, email)).toContain("already have an account");
    await other.api.gdpr.profile.mutate({ email });
    expect((await world.mailTo(email)).map(({ text }) => text).join()).not.toContain("verify-email#");
    const { invitations, customers, import: importing } = root.api.operator;
    await expectRefusal(invitations.create.mutate({ email }), "address_in_use");
    expect((await invitations.createMany.mutate({ people: [{ email }] })).results).toMatchObject([
      { outcome: "has_account" },
    ]);
    expect((await importing.users.mutate({ users: [{ email }] })).results[0]?.outcome).not.toBe("created");
    const { api } = await hostApp(world);
    await expectRefusal(api.service.users.create.mutate({ email, displayName: "New" }), "address_in_use");
    expect((await customers.list.query({ search: email })).items).toMatchObject([{ id: owner.id }]);

    world.advance(7 * dayMs - 1);
    await expectRefusal(api.service.users.create.mutate({ email, displayName: "New" }), "address_in_use");
    world.advance(1);
    expect((await world.customer(email)).id).not.toBe(owner.id);
  });

  it("is still open to the account that left it", async () => {
    const owner = await quickCustomer(world);
    await changeEmail(world, owner);
    await changeEmail(world, owner, owner.email);
    expect(await accountRow(world, owner)).toMatchObject({ email: owner.email });
  });
});

describe("dormant passkeys and former addresses", () => {
  async function withBoth() {
    const owner = await quickCustomer(world);
    const label = `Old phone of ${owner.id}`;
    const { id } = await owner.addPasskey(label);
    await owner.api.auth.credentials.remove.mutate({ id });
    await changeEmail(world, owner);
    await world.runQueue();
    return { owner, label, id };
  }

  it("are exported without key material, and are in the retention table", async () => {
    const { owner, label, id } = await withBoth();
    const files = await exportOf(world, owner);
    expect(JSON.parse(files["removed_passkeys.json"])).toMatchObject([{ label, dormant: true }]);
    expect(JSON.parse(files["email_changes.json"])).toMatchObject([{ previous_email: owner.email }]);
    expect(Object.values(files).join()).not.toContain(id);
    const { periods } = await owner.api.gdpr.retention.query();
    expect(Object.fromEntries(periods.map(({ name, amount }) => [name, amount]))).toMatchObject({
      dormantPasskeyDays: 14,
      reservedEmailDays: 7,
      formerEmailDays: 90,
    });
  });

  it("are deleted when their periods end", async () => {
    const { owner, id } = await withBoth();
    for (const [days, text, table] of [
      [14, id, "keyfold.removed_passkeys"],
      [90 - 14, owner.email, "keyfold.email_changes"],
    ] as const) {
      world.advance(days * dayMs - 1);
      await world.runJob("apply-retention");
      expect(await tablesHolding(world, text)).toContain(table);
      world.advance(1);
      await world.runJob("apply-retention");
      expect(await tablesHolding(world, text)).not.toContain(table);
    }
  });

  it("are purged with the account, from operators' reasons too", async () => {
    const { owner, label, id } = await withBoth();
    const other = await quickCustomer(world);
    await world.browser().signUp(owner.email);
    await (
      await judge(world)
    ).customers.clearLockout.mutate({ userId: other.id, reason: `Wrote from ${owner.email}` });
    await owner.api.gdpr.erase.mutate();
    world.advance(30 * dayMs + hourMs);
    await world.runQueue();
    expect(await tablesHolding(world, owner.id, owner.email, label, id)).toEqual([]);
  });

  it("leave alone whoever has taken the address since, when they are purged", async () => {
    const { owner } = await withBoth();
    await owner.api.gdpr.erase.mutate();
    world.advance(29 * dayMs);
    const successor = await world.customer(owner.email);
    world.advance(dayMs);
    await world.runQueue();
    expect(await accountRow(world, owner)).toBeUndefined();
    expect(await tablesHolding(world, successor.email)).toContain("keyfold.mails");
  });
});
