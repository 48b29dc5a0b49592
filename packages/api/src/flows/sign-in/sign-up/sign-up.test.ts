import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { passkeys, users } from "@keyfold/db";
import { isoBase64URL, isoCBOR } from "@simplewebauthn/server/helpers";
import { eq } from "drizzle-orm";
import { afterEach, describe, expect, it } from "vitest";
import { outcomes, refusal, secondMs, useWorld } from "../../../testing";
import { expectRefusal, oneWinner, quickCustomer } from "../../../testing/sign-in";

const world = useWorld();
const accountsAt = (email: string) => world.db.select().from(users).where(eq(users.email, email));

async function startSignUp(email = world.newAddress()) {
  const browser = world.browser();
  const { register } = browser.api.auth;
  const { options } = await register.options.mutate({ email, displayName: "Ada" });
  const response = browser.authenticator.create(options);
  return { browser, email, options, response, finish: () => register.verify.mutate({ response }) };
}

describe("signing up", () => {
  it("asks for a discoverable, user-verified passkey with no attestation", async () => {
    expect((await startSignUp()).options).toMatchObject({
      rp: { id: "localhost" },
      attestation: "none",
      timeout: 300_000,
      pubKeyCredParams: [{ alg: -8 }, { alg: -7 }, { alg: -257 }],
      authenticatorSelection: { residentKey: "required", userVerification: "required" },
      extensions: { credProps: true },
    });
  });

  it("stores nothing until the passkey comes, then an unverified account that cannot sign in", async () => {
    const { browser, email, finish } = await startSignUp();
    expect(await accountsAt(email)).toEqual([]);
    const { userId } = await finish();
    expect(await accountsAt(email)).toMatchObject([{ id: userId, emailVerifiedAt: null }]);
    await expectRefusal(browser.signIn(), "email_not_verified", { httpStatus: 403 });
    expect(await world.mailTo(email)).toMatchObject([{ subject: expect.stringMatching(/^Verify/) }]);
  });

  it.each([
    ["user_not_verified", { userVerified: false }],
    ["cross_origin", { crossOrigin: true }],
    ["wrong_origin", { origin: "http://localhost:3001" }],
    ["wrong_rp_id", { rpId: "example.com" }],
  ])("refuses a passkey for %s", async (problem, quirks) => {
    const email = world.newAddress();
    await expectRefusal(world.browser().signUp(email, "Ada", quirks), "invalid_passkey", { problem });
    expect(await accountsAt(email)).toEqual([]);
  });

  it.each([
    ["id_mismatch", { id: "b3RoZXI", rawId: "b3RoZXI" }],
    ["not_discoverable", { clientExtensionResults: { credProps: { rk: false } } }],
  ])("refuses a response for %s", async (problem, altered) => {
    const { browser, response } = await startSignUp();
    const call = browser.api.auth.register.verify.mutate({ response: { ...response, ...altered } });
    await expectRefusal(call, "invalid_passkey", { problem });
  });

  it.each(["packed", "tpm", "android-key", "apple", "not-yet-invented"])(
    "drops a statement of the format %s unread",
    async (fmt) => {
      const { browser, response } = await startSignUp();
      const attestation = isoCBOR.decodeFirst<Map<string, unknown>>(
        isoBase64URL.toBuffer(response.response.attestationObject),
      );
      const junk = Uint8Array.of(1, 2, 3);
      attestation
        .set("fmt", fmt)
        .set("attStmt", new Map(Object.entries({ alg: -7, sig: junk, x5c: [junk] })));
      response.response.attestationObject = isoBase64URL.fromBuffer(isoCBOR.encode(attestation));
      expect(await browser.api.auth.register.verify.mutate({ response })).toMatchObject({
        needsEmailVerification: true,
      });
    },
  );

  it("refuses a passkey id that a customer or an operator holds", async () => {
    for (const holder of [await quickCustomer(world), await world.operator()]) {
      const call = world.browser().signUp(world.newAddress(), "Ada", { id: holder.authenticator.passkey.id });
      await expectRefusal(call, "passkey_already_registered");
      expect(await holder.signIn()).toMatchObject({ userId: holder.id });
    }
  });

  it("keeps a challenge for 300 seconds", async () => {
    const [early, late] = [await startSignUp(), await startSignUp()];
    world.advance(300 * secondMs - 1);
    expect(await early.finish()).toMatchObject({ needsEmailVerification: true });
    world.advance(1);
    await expectRefusal(late.finish(), "invalid_challenge");
  });

  it("does not let its challenge finish a recovery", async () => {
    const { browser, response } = await startSignUp();
    await expectRefusal(browser.api.auth.recovery.complete.mutate({ response }), "invalid_challenge");
  });

  it("lets exactly one of several concurrent answers to a challenge win", async () => {
    const { browser, options } = await startSignUp();
    const responses = Array.from({ length: 6 }, () => browser.authenticator.create(options));
    const ended = await outcomes(
      responses.map((response) => browser.api.auth.register.verify.mutate({ response })),
    );
    expect(ended.sort()).toEqual(oneWinner(6, "invalid_challenge"));
  });
});

describe("a taken address", () => {
  /** All that a stranger can observe, with random values reduced to their length. */
  async function probe(email: string) {
    const { browser, options, finish } = await startSignUp(email);
    const finished = await finish();
    const headers = [...browser.replyHeaders];
    const answers = [await refusal(browser.signIn())];
    for (let tries = 0; tries < 6; tries++)
      answers.push(await refusal(browser.signIn({ badSignature: true })));
    answers.push(await refusal(browser.signIn()));
    const { id } = browser.authenticator.passkey;
    answers.push(await refusal(world.browser().signUp(world.newAddress(), "Ada", { id })));
    await world.browser().signUp(email);
    answers.push(await refusal(browser.signIn()));
    return JSON.stringify({ options, finished, headers, answers })
      .replaceAll(email, "address")
      .replace(/[\w-]{36,}/g, (random) => `${random.length} characters`);
  }

  it("answers as a free one does, at sign-up and at each later try of the new passkey", async () => {
    const owner = await quickCustomer(world);
    expect(await probe(owner.email)).toBe(await probe(world.newAddress()));
  });

  it("is answered no sooner than the set time, as is a free one", async () => {
    const services = await world.anotherInstance({ config: { limits: { signUpReplyMs: 100 } } });
    for (const email of [(await quickCustomer(world)).email, world.newAddress()]) {
      const { browser, finish } = await startSignUp(email);
      browser.services = services;
      // Timers of one length fire in the order in which they were set.
      const timer = setTimeout(100, "timer");
      const reply = finish();
      expect(await Promise.race([timer, reply])).toBe("timer");
      await reply;
    }
  });

  it("stays its owner's in any spelling, and the owner is told", async () => {
    const owner = await quickCustomer(world);
    const before = await accountsAt(owner.email);
    const { userId } = await world.browser().signUp(` ${owner.email.toUpperCase()} `, "Stranger");

    expect(userId).not.toBe(owner.id);
    expect(await accountsAt(owner.email)).toEqual(before);
    expect(await owner.api.auth.credentials.list.query()).toHaveLength(1);
    expect(await world.mailTo(owner.email)).toMatchObject([
      { subject: "You already have an account with Keyfold", token: "" },
    ]);
  });

  it("is named only while the redirect flag is on", async () => {
    const { email: taken } = await quickCustomer(world);
    const codeFor = async (email: string) =>
      (await world.browser().api.auth.register.options.mutate({ email, displayName: "Ada" })).errorCode;
    await world.setFlag("signup_already_enrolled_redirect", true);
    expect([await codeFor(taken), await codeFor(world.newAddress())]).toEqual([
      "email_already_enrolled",
      undefined,
    ]);
    await world.setFlag("signup_already_enrolled_redirect", false);
    expect(await codeFor(taken)).toBeUndefined();
  });
});

describe("an unverified address", () => {
  it("goes to a later sign-up, which ends the earlier one's passkey and link", async () => {
    const [email, stranger] = [world.newAddress(), world.browser()];
    await stranger.signUp(email);
    const token = await world.tokenFor(email);
    const owner = await world.customer(email);

    await expectRefusal(stranger.api.auth.email.verify.mutate({ token }), "invalid_token");
    await expectRefusal(stranger.signIn(), "unknown_passkey");
    expect(await accountsAt(email)).toMatchObject([{ id: owner.id }]);
  });

  it("keeps an imported account, which the address's owner can claim", async () => {
    const [id, email, stranger] = [randomUUID(), world.newAddress(), world.browser()];
    await world.db.insert(users).values({ id, email, displayName: "Imported", source: "import" });
    await stranger.signUp(email);
    expect(await world.browser().recover(await world.tokenFor(email))).toMatchObject({ userId: id });
    await expectRefusal(stranger.signIn(), "email_not_verified");
  });

  it("ends with one account, one passkey and one link after concurrent sign-ups", async () => {
    const email = world.newAddress();
    const rivals = await Promise.all(Array.from({ length: 6 }, () => startSignUp(email)));
    expect(await outcomes(rivals.map(({ finish }) => finish()))).toEqual(Array(6).fill("ok"));

    const stored = await world.db
      .select()
      .from(users)
      .leftJoin(passkeys, eq(passkeys.ownerId, users.id))
      .where(eq(users.email, email));
    expect(stored).toHaveLength(1);
    expect(await world.mailTo(email)).toHaveLength(1);
    const token = await world.tokenFor(email);
    await outcomes(rivals.map(({ browser }) => browser.api.auth.email.verify.mutate({ token })));
    const signedIn = await outcomes(rivals.map(({ browser }) => browser.signIn()));
    expect(signedIn.sort()).toEqual(oneWinner(6, "unknown_passkey"));
  });
});

describe("sign-up modes", () => {
  afterEach(() => world.setFlag("signup", "open"));

  it.each([
    ["closed", "signup_closed"],
    ["invite", "invitation_required"],
    ["allowlist", "signup_not_allowed"],
  ] as const)("%s refuses a new sign-up and one under way", async (mode, reason) => {
    const underWay = await startSignUp();
    await world.setFlag("signup", mode);
    await expectRefusal(startSignUp(), reason, { httpStatus: 403 });
    await expectRefusal(underWay.finish(), reason);
  });

  it.each([
    ["Guest@example.org", "ok"],
    ["anyone@STAFF.example", "ok"],
    ["other@example.org", "signup_not_allowed"],
    ["anyone@sub.staff.example", "signup_not_allowed"],
    ["anyone@notstaff.example", "signup_not_allowed"],
    ["me%elsewhere.example@staff.example", "signup_not_allowed"],
    ["elsewhere.example!me@staff.example", "signup_not_allowed"],
    ["=?utf-8?q?me=40elsewhere.example=3e?=@staff.example", "signup_not_allowed"],
  ])("an allowlist answers %s with %s", async (email, outcome) => {
    await world.setFlag("signup", "allowlist");
    await world.setFlag("signup_allowlist", ["guest@example.org", "staff.example"]);
    expect(await outcomes([world.browser().signUp(email)])).toEqual([outcome]);
  });
});
