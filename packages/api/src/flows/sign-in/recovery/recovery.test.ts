import { describe, expect, it } from "vitest";
import { hourMs, minuteMs, outcomes, refusal, useWorld } from "../../../testing";

const world = useWorld();

async function recoveryToken(email: string) {
  await world.browser().api.auth.recovery.start.mutate({ email });
  return world.tokenFor(email);
}

describe("asking for recovery", () => {
  it("answers alike for a verified, an unverified and an unknown address, and mails only the first", async () => {
    const { email: verified } = await world.customer();
    const [unverified, unknown] = [world.newAddress(), world.newAddress()];
    await world.browser().signUp(unverified);

    const subjects = [];
    for (const email of [verified, unverified, unknown]) {
      expect(await world.browser().api.auth.recovery.start.mutate({ email })).toEqual({ ok: true });
      subjects.push(
        (await world.mailTo(email)).filter(({ subject }) => subject.startsWith("Recover")).length,
      );
    }
    expect(subjects).toEqual([1, 0, 0]);
  });

  it("leaves an earlier link good, so that a stranger cannot spoil the owner's", async () => {
    const { email, id } = await world.customer();
    const first = await recoveryToken(email);
    await recoveryToken(email);
    expect(await world.browser().recover(first)).toMatchObject({ userId: id });
  });
});

describe("completing recovery", () => {
  it("replaces every passkey, ends every session and link, and tells the owner", async () => {
    const lost = await world.customer();
    await lost.addPasskey();
    const spare = await recoveryToken(lost.email);
    const fresh = world.browser();
    await fresh.recover(await recoveryToken(lost.email));

    expect(await refusal(lost.api.auth.session.get.query())).toMatchObject({ reason: "unauthenticated" });
    for (const passkey of lost.authenticator.passkeys) {
      expect(await refusal(lost.signIn({ passkey }))).toMatchObject({
        reason: "unknown_passkey",
        forget: false,
        disputable: true,
      });
    }
    expect(await refusal(world.browser().recover(spare))).toMatchObject({ reason: "invalid_token" });
    expect((await world.mailTo(lost.email)).at(-1)?.subject).toBe("Your Keyfold account has a new passkey");
    expect(await world.auditRows({ action: "user.credentials_reset", targetId: lost.id })).toMatchObject([
      { context: { passkeysRemoved: 2, sessionsRevoked: 1 } },
    ]);
    expect(await fresh.signIn()).toEqual({ userId: lost.id, role: "user" });
  });

  it("signs nobody in", async () => {
    const fresh = world.browser();
    await fresh.recover(await recoveryToken((await world.customer()).email));
    expect(fresh.cookies.size).toBe(0);
  });

  it("lifts a lockout", async () => {
    const lost = await world.customer();
    for (let tries = 0; tries < 5; tries++) await refusal(lost.signIn({ badSignature: true }));
    expect(await refusal(lost.signIn())).toMatchObject({ reason: "locked_out" });
    const fresh = world.browser();
    await fresh.recover(await recoveryToken(lost.email));
    expect(await fresh.signIn()).toMatchObject({ userId: lost.id });
  });

  it("restricts the account for 72 hours", async () => {
    const fresh = world.browser();
    await fresh.recover(await recoveryToken((await world.customer()).email));
    const end = new Date(world.now.getTime() + 72 * hourMs).toISOString();
    world.advance(72 * hourMs - 1);
    await fresh.signIn();
    expect((await fresh.api.auth.session.get.query()).restrictedUntil).toBe(end);
    world.advance(1);
    expect((await fresh.api.auth.session.get.query()).restrictedUntil).toBeNull();
  });

  it("can be tried again after a failed passkey prompt", async () => {
    const { email, id } = await world.customer();
    const token = await recoveryToken(email);
    const fresh = world.browser();
    const { options } = await fresh.api.auth.recovery.options.mutate({ token });
    const response = fresh.authenticator.create(options, { userVerified: false });
    expect(await refusal(fresh.api.auth.recovery.complete.mutate({ response }))).toMatchObject({
      problem: "user_not_verified",
    });
    expect(await fresh.recover(token)).toMatchObject({ userId: id });
  });

  it("refuses a link that expires during the prompt, and keeps the old passkey", async () => {
    const owner = await world.customer();
    const token = await recoveryToken(owner.email);
    world.advance(15 * minuteMs - 1);
    const fresh = world.browser();
    const { options } = await fresh.api.auth.recovery.options.mutate({ token });
    world.advance(1);
    const response = fresh.authenticator.create(options);
    expect(await refusal(fresh.api.auth.recovery.complete.mutate({ response }))).toMatchObject({
      reason: "invalid_token",
    });
    expect(await owner.signIn()).toMatchObject({ userId: owner.id });
  });

  it.each([
    ["changes its address", "email = 'moved-' || email"],
    ["is suspended", "status = 'suspended'"],
  ])("refuses the link when the account %s during the prompt", async (_event, assignment) => {
    const owner = await world.customer();
    const fresh = world.browser();
    const { options } = await fresh.api.auth.recovery.options.mutate({
      token: await recoveryToken(owner.email),
    });
    await world.db.$client.unsafe(`update keyfold.users set ${assignment} where id = $1`, [owner.id]);
    const response = fresh.authenticator.create(options);
    expect(await refusal(fresh.api.auth.recovery.complete.mutate({ response }))).toMatchObject({
      reason: "invalid_token",
    });
  });

  it("lets exactly one of several concurrent uses of a link win", async () => {
    const token = await recoveryToken((await world.customer()).email);
    const attempts = await Promise.all(
      Array.from({ length: 6 }, async () => {
        const browser = world.browser();
        const { options } = await browser.api.auth.recovery.options.mutate({ token });
        return { browser, response: browser.authenticator.create(options) };
      }),
    );
    const ended = await outcomes(
      attempts.map(({ browser, response }) => browser.api.auth.recovery.complete.mutate({ response })),
    );
    expect(ended.toSorted()).toEqual([...Array<string>(5).fill("invalid_token"), "ok"]);
    const signedIn = await outcomes(attempts.map(({ browser }) => browser.signIn()));
    expect(signedIn).toEqual(ended.map((outcome) => (outcome === "ok" ? "ok" : "unknown_passkey")));
  });

  it("leaves no session to an old passkey that signs in at the same moment", async () => {
    for (let round = 0; round < 10; round++) {
      const thief = await world.customer();
      const fresh = world.browser();
      const { options } = await fresh.api.auth.recovery.options.mutate({
        token: await recoveryToken(thief.email),
      });
      const response = fresh.authenticator.create(options);
      const keepSigningIn = async () => {
        for (let tries = 0; tries < 200; tries++) await thief.signIn();
      };
      const ended = await outcomes([fresh.api.auth.recovery.complete.mutate({ response }), keepSigningIn()]);
      expect(ended).toEqual(["ok", "unknown_passkey"]);
      await fresh.signIn();
      expect(await fresh.api.auth.sessions.list.query()).toHaveLength(1);
    }
  });
});
