import { beforeAll, describe, expect, it } from "vitest";
import { dayMs, hourMs } from "../../../base/durations";
import { useWorld } from "../../../testing";
import { type App, ended, outcome, useProvider } from "../../../testing/oidc";
import { bearerOf, copyCookies, expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { enrolByCode } from "../../../testing/support";
import {
  accountRow,
  changeEmail,
  dispute,
  expectOwnerBack,
  expectShutOut,
  judge,
  linkIn,
  reason,
  recoverByEmail,
  resolve,
  subjectsTo,
  takeOverByCookie,
  undo,
} from "../../../testing/takeover";

const world = useWorld();
const provider = useProvider(world);
let app: App;
beforeAll(async () => void (app = await provider.register({ offlineDays: 90 })));

describe("the owner gets the account back, and the other party holds nothing", () => {
  it.each(["an undo", "a dispute"])("after a copied cookie moved and recovered it, by %s", async (way) => {
    const owner = await quickCustomer(world);
    const thief = await takeOverByCookie(world, owner);
    const grant = await app.signIn(thief);
    const { token } = await thief.api.auth.apiToken.mutate({ response: await thief.assertion() });
    await thief.api.auth.recovery.start.mutate({ email: thief.email });
    const spareLink = await linkIn(world, thief.email, "recover");

    if (way === "an undo") await undo(owner, thief.undoToken);
    else await resolve(world, await dispute(owner), "restore");

    await expectOwnerBack(owner);
    await expectShutOut(world, owner, thief);
    expect(await app.standing(grant)).toEqual(ended);
    await expectRefusal(bearerOf(world, token).api.auth.session.get.query(), "unauthenticated");
    await expectRefusal(thief.recover(spareLink), "invalid_token");
    expect(await subjectsTo(world, thief.email)).toContain("no longer uses this email address");
  });

  it("after a reader of the mailbox evicted an owner with two passkeys, and then asked for erasure", async () => {
    const owner = await quickCustomer(world);
    await owner.addPasskey();
    world.advance(30 * dayMs);
    await owner.signIn();
    const thief = await recoverByEmail(world, owner.email);
    const removedAt = world.now.toISOString();
    world.advance(73 * hourMs);
    await thief.signIn();
    await changeEmail(world, thief);
    await thief.api.gdpr.erase.mutate();

    const removal = { forget: false, disputable: true, removedAt, removedBy: "recovery" };
    await expectRefusal(owner.signIn(), "unknown_passkey", removal);
    const result = await resolve(world, await dispute(owner), "restore");
    expect(result).toMatchObject({
      emailRestored: true,
      passkeysRestored: 2,
      passkeysRevoked: 1,
      accountOpen: true,
    });

    for (const passkey of owner.authenticator.passkeys) await expectOwnerBack(owner, passkey);
    await expectShutOut(world, owner, thief);
    await expectRefusal(thief.signIn(), "unknown_passkey", { forget: true });
    // The mailbox is still open to them, but now it only starts a wait.
    const { recovery } = await recoverByEmail(world, owner.email);
    expect(Date.parse(recovery.pendingUntil ?? "") - world.now.getTime()).toBe(72 * hourMs);
    await owner.api.auth.recovery.cancel.mutate();
    world.advance(31 * dayMs);
    await world.runQueue();
    await expectOwnerBack(owner);
  });

  it("after an admin enrolled with their own reset code and removed the owner's passkey", async () => {
    const [owner, admin, thief] = [
      await quickCustomer(world),
      await world.operator("admin"),
      world.browser(),
    ];
    const { code } = await admin.api.operator.customers.resetAccess.mutate({ userId: owner.id, reason });
    await enrolByCode(thief, owner.email, code);
    await thief.signIn();
    await thief.api.auth.credentials.remove.mutate({ id: owner.authenticator.passkey.id });
    const grant = await app.signIn(thief);

    const disputeId = await dispute(owner);
    expect(await app.standing(grant)).toEqual(ended);
    const { disputes, customers } = admin.api.operator;
    for (const outcome of ["uphold", "restore"] as const)
      await expectRefusal(disputes.resolve.mutate({ disputeId, outcome, reason }), "party_to_dispute", {
        httpStatus: 403,
      });
    await expectRefusal(customers.reinstate.mutate({ userId: owner.id, reason }), "dispute_open");
    expect(await world.auditRows({ action: "dispute.refused", targetId: owner.id })).toHaveLength(2);

    await resolve(world, disputeId, "restore");
    await expectOwnerBack(owner);
    await expectShutOut(world, owner, thief);
  });
});

it.each(["an undo", "a dispute and its restoration"])(
  "%s ends an offline grant that has outlived its session",
  async (way) => {
    const owner = await quickCustomer(world);
    const signer = owner.authenticator.passkey;
    const { id } = await owner.addPasskey();
    // The grant hangs on a passkey that stays, so nothing but the ending of the account's access can end it.
    const thief = copyCookies(world, owner);
    const grant = await app.signIn(thief, { scope: "openid offline_access" });
    await thief.api.auth.credentials.remove.mutate({ id });
    await changeEmail(world, thief);
    await thief.api.auth.logout.mutate();
    expect(await outcome(app.userinfo(grant))).toBe("ok");

    if (way === "an undo") await undo(owner, await linkIn(world, owner.email, "undo-email"), signer);
    else await resolve(world, await dispute(owner), "restore");
    expect(await app.standing(grant)).toEqual(ended);
    expect(await world.db.$client`select from keyfold.oidc_grants where user_id = ${owner.id}`).toHaveLength(
      0,
    );
  },
);

describe("the reverse", () => {
  it("lets a stolen device freeze the account once, and never in", async () => {
    const stolen = await quickCustomer(world);
    await stolen.addPasskey();
    const [first, second] = stolen.authenticator.passkeys;
    const owner = await recoverByEmail(world, stolen.email);

    const disputeId = await dispute(stolen, first);
    expect(stolen.replyHeaders.get("set-cookie")).toBeNull();
    await expectRefusal(stolen.api.auth.session.get.query(), "unauthenticated");
    await expectRefusal(stolen.signIn({ passkey: first }), "unknown_passkey", {
      forget: false,
      disputable: false,
    });
    await expectRefusal(dispute(stolen, first), "not_disputable");
    await expectRefusal(owner.signIn(), "account_suspended");

    expect(await resolve(world, disputeId, "uphold")).toMatchObject({
      passkeysRevoked: 2,
      accountOpen: true,
    });
    for (const passkey of [first, second]) {
      await expectRefusal(dispute(stolen, passkey), "not_disputable");
      await expectRefusal(stolen.signIn({ passkey }), "unknown_passkey", { forget: true });
    }
    expect(await owner.signIn()).toMatchObject({ userId: stolen.id });
    expect((await (await judge(world)).disputes.list.query({ userId: stolen.id })).items).toEqual([]);
  });

  it("gives the reader of the old mailbox nothing by the undo link", async () => {
    const [owner, reader] = [await quickCustomer(world), await quickCustomer(world)];
    const email = await changeEmail(world, owner);
    const token = await linkIn(world, owner.email, "undo-email");

    await expectRefusal(undo(reader, token), "passkey_not_eligible");
    const forged = await owner.assertion({ badSignature: true });
    await expectRefusal(reader.api.auth.email.undo.mutate({ token, response: forged }), "passkey_rejected");
    await expectRefusal(reader.recover(token), "invalid_token");
    await expectRefusal(dispute(reader), "not_disputable");
    const before = (await world.mailTo(owner.email)).length;
    await reader.api.auth.recovery.start.mutate({ email: owner.email });
    expect(await world.mailTo(owner.email)).toHaveLength(before);
    expect(await accountRow(world, owner)).toEqual({ email, status: "active" });
  });

  it("refuses the undo link to a passkey that a dispute retired, or that came after the change", async () => {
    const stolen = await quickCustomer(world);
    const owner = await recoverByEmail(world, stolen.email);
    world.advance(73 * hourMs);
    await owner.signIn();
    await changeEmail(world, owner);
    await owner.addPasskey();
    const token = await linkIn(world, stolen.email, "undo-email");

    const disputeId = await dispute(stolen);
    await expectRefusal(undo(stolen, token), "account_suspended");
    await resolve(world, disputeId, "uphold");
    await expectRefusal(undo(stolen, token), "passkey_not_eligible");
    await expectRefusal(undo(owner, token), "passkey_not_eligible");
  });

  it("lets nobody who signed up with another's address dispute its owner's claim", async () => {
    const [squatter, email] = [world.browser(), world.newAddress()];
    const { userId } = await squatter.signUp(email);
    await (await judge(world)).customers.sendResetLink.mutate({ userId, reason });
    await world.browser().recover(await linkIn(world, email, "recover"));
    await expectRefusal(squatter.signIn(), "unknown_passkey", { forget: true });
    await expectRefusal(dispute(squatter), "not_disputable");
  });
});
