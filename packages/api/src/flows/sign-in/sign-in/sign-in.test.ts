import { describe, expect, it } from "vitest";
import { Browser, hourMs, outcomes, secondMs, useWorld } from "../../../testing";
import { expectRefusal, oneWinner, quickCustomer, statementsDuring } from "../../../testing/sign-in";

const world = useWorld();

describe("the assertion", () => {
  it.each([-8, -7, -257] as const)("is accepted under algorithm %i", async (algorithm) => {
    const person = await quickCustomer(world);
    await person.addPasskey(undefined, { algorithm });
    expect(await person.signIn()).toEqual({ userId: person.id, role: "user" });
  });

  it.each([
    ["a forged signature", { badSignature: true }, "bad_signature"],
    ["no user verification", { userVerified: false }, "user_not_verified"],
    ["a frame on another site", { crossOrigin: true }, "cross_origin"],
    ["the console's origin", { origin: "http://localhost:3001" }, "wrong_origin"],
    ["another RP ID", { rpId: "example.com" }, "wrong_rp_id"],
    ["another user handle", { userHandle: "b3RoZXI" }, "user_handle_mismatch"],
  ])("is refused and audited for %s", async (_what, quirks, problem) => {
    const person = await quickCustomer(world);
    const browser = world.otherBrowserOf(person);
    await expectRefusal(browser.signIn(quirks), "passkey_rejected", { problem, httpStatus: 401 });
    expect(browser.cookies.size).toBe(0);
    expect(await world.auditRows({ action: "session.refused", targetId: person.id })).toMatchObject([
      { context: { problem } },
    ]);
  });

  it("is accepted with its user handle padded, in the other alphabet, empty or missing", async () => {
    const person = await quickCustomer(world);
    const handle = Buffer.from(person.authenticator.passkey.userHandle, "base64url");
    const padded = handle.toString("base64");
    for (const userHandle of [padded, padded.replaceAll("+", "-").replaceAll("/", "_"), "", null])
      expect(await person.signIn({ userHandle })).toMatchObject({ userId: person.id });
    expect(await world.auditRows({ action: "session.refused", targetId: person.id })).toEqual([]);
  });

  it("teaches a passkey without a stored handle the unpadded one", async () => {
    const person = await quickCustomer(world);
    await world.db.$client`update keyfold.passkeys set user_handle = null where user_id = ${person.id}`;
    await person.signIn({ userHandle: null });
    await person.signIn({ userHandle: "+/8=" });
    expect(await person.api.auth.credentials.list.query()).toMatchObject([{ userHandle: "-_8" }]);
  });

  it("is accepted under an Ed25519 key whose type and curve are spelt as text", async () => {
    const person = await quickCustomer(world);
    await person.addPasskey(undefined, { algorithm: -8, speltOutKey: true });
    expect(await person.signIn()).toMatchObject({ userId: person.id });

    // An import stores such a key as the other system kept it.
    await world.db.$client`
      update keyfold.passkeys set public_key = '\\xa301634f4b500327206745643235353139215820'::bytea || substr(public_key, 11)
      where id = ${person.authenticator.passkey.id}`;
    expect(await person.signIn()).toMatchObject({ userId: person.id });
    await expectRefusal(person.signIn({ badSignature: true }), "passkey_rejected", {
      problem: "bad_signature",
    });
  });

  it("must carry its own passkey's handle, not that of another on the account", async () => {
    const person = await quickCustomer(world);
    const { userHandle } = person.authenticator.passkey;
    await person.addPasskey();
    await expectRefusal(person.signIn({ userHandle }), "passkey_rejected", {
      problem: "user_handle_mismatch",
    });
  });

  it("may change the backup flags, which is recorded once", async () => {
    const person = await quickCustomer(world);
    await person.signIn({ backedUp: true });
    await person.signIn({ backedUp: true });
    expect(await person.api.auth.credentials.list.query()).toMatchObject([{ backedUp: true }]);
    expect(await world.auditRows({ action: "passkey.backup_changed", targetId: person.id })).toHaveLength(1);
  });

  it.each([
    ["suspended", "account_suspended"],
    ["erasing", "erasure_pending"],
  ])("reveals that an account is %s only under a good signature", async (status, reason) => {
    const person = await quickCustomer(world);
    await world.db.$client`update keyfold.users set status = ${status} where id = ${person.id}`;
    await expectRefusal(person.signIn({ badSignature: true }), "passkey_rejected");
    await expectRefusal(person.signIn(), reason);
    await expectRefusal(person.api.auth.session.get.query(), "unauthenticated");
  });
});

describe("the counter", () => {
  const clonesOf = (targetId: string) => world.auditRows({ action: "passkey.clone_suspected", targetId });

  it("may stay at 0, and may rise to the top of 32 bits", async () => {
    const person = await quickCustomer(world);
    for (const counter of [0, 1, 2 ** 31, 2 ** 32 - 1])
      expect(await person.signIn({ counter })).toMatchObject({ userId: person.id });
  });

  it.each([7, 6, 0])(
    "is refused and audited as a possible clone when 7 is followed by %i",
    async (counter) => {
      const person = await quickCustomer(world);
      await person.signIn({ counter: 7 });
      await expectRefusal(person.signIn({ counter }), "passkey_rejected", {
        problem: "counter_not_increased",
      });
      expect(await clonesOf(person.id)).toHaveLength(1);
    },
  );

  it("may stand still or fall on a synced passkey, which is audited and keeps its highest count", async () => {
    const person = await quickCustomer(world);
    await person.addPasskey(undefined, { backedUp: true });
    for (const counter of [0, 7, 7, 0, 6, 8]) await person.signIn({ counter, backedUp: true });
    const stalls = await world.auditRows({ action: "passkey.counter_stalled", targetId: person.id });
    expect(stalls.map(({ context }) => context.counter)).toEqual([7, 0, 6]);
    expect(await clonesOf(person.id)).toEqual([]);
  });

  it("must rise on a device-bound passkey, even one that now claims to be synced", async () => {
    const person = await quickCustomer(world);
    await person.signIn({ counter: 7 });
    await expectRefusal(person.signIn({ counter: 7, backedUp: true }), "passkey_rejected", {
      problem: "counter_not_increased",
    });
  });

  it("suspects no clone for a forgery or a replay", async () => {
    const person = await quickCustomer(world);
    const response = await person.assertion({ counter: 7 });
    await person.api.auth.login.verify.mutate({ response });
    await expectRefusal(person.api.auth.login.verify.mutate({ response }), "invalid_challenge");
    await expectRefusal(person.signIn({ counter: 1, badSignature: true }), "passkey_rejected");
    expect(await clonesOf(person.id)).toEqual([]);
  });

  it("admits one of several concurrent assertions with the same count", async () => {
    const person = await quickCustomer(world);
    const ended = await outcomes(Array.from({ length: 4 }, () => person.signIn({ counter: 9 })));
    expect(ended.sort()).toEqual(oneWinner(4, "passkey_rejected"));
  });
});

describe("the challenge", () => {
  it("costs no statement to hand out, and two to sign in with", async () => {
    const person = await quickCustomer(world);
    expect(await statementsDuring(person, () => person.api.auth.login.options.mutate())).toEqual([]);
    const signIn = (browser: Browser) => statementsDuring(browser, () => browser.signIn());
    expect(await signIn(world.otherBrowserOf(person))).toEqual(["select", "with"]);

    // The usual return: the browser still holds the cookie of a session that has run out.
    world.advance(12 * hourMs);
    await person.api.auth.login.options.mutate();
    expect(await signIn(person)).toEqual(["select", "with"]);
  });

  it("has 128 bits of its own beside its expiry and signature", async () => {
    const nonce = async () =>
      Buffer.from(
        (await world.browser().api.auth.login.options.mutate()).options.challenge,
        "base64url",
      ).subarray(6, -32);
    const nonces = await Promise.all(Array.from({ length: 8 }, nonce));
    expect(nonces[0]).toHaveLength(16);
    for (let at = 0; at < 16; at++) expect(new Set(nonces.map((bytes) => bytes[at])).size).toBeGreaterThan(1);
  });

  it("lasts 300 seconds in each of several tabs, on any instance", async () => {
    const person = await quickCustomer(world);
    const [first, second, third] = [
      await person.assertion(),
      await person.assertion(),
      await person.assertion(),
    ];
    const { verify } = new Browser(await world.anotherInstance(), "customer").api.auth.login;
    world.advance(300 * secondMs - 1);
    expect(await outcomes([second, first].map((response) => verify.mutate({ response })))).toEqual([
      "ok",
      "ok",
    ]);
    world.advance(1);
    await expectRefusal(verify.mutate({ response: third }), "invalid_challenge");
  });

  it("cannot have its expiry moved", async () => {
    const person = await quickCustomer(world);
    const altered = Buffer.from(
      (await person.api.auth.login.options.mutate()).options.challenge,
      "base64url",
    );
    altered[0] = 0x7f;
    const response = person.authenticator.get({ challenge: altered.toString("base64url") });
    await expectRefusal(person.api.auth.login.verify.mutate({ response }), "invalid_challenge");
  });

  it("is not taken from a step-up, an enrolment or the console", async () => {
    const person = await quickCustomer(world);
    for (const { options } of [
      await person.api.auth.session.options.mutate(),
      await person.api.auth.credentials.addOptions.mutate(),
      await world.browser("operator").api.operator.auth.loginOptions.mutate(),
    ]) {
      const response = person.authenticator.get(options);
      await expectRefusal(person.api.auth.login.verify.mutate({ response }), "invalid_challenge");
    }
  });

  it("stays spent in another spelling, and through pruning", async () => {
    const person = await quickCustomer(world);
    const { challenge } = (await person.api.auth.login.options.mutate()).options;
    const answer = (text: string) =>
      person.api.auth.login.verify.mutate({ response: person.authenticator.get({ challenge: text }) });
    await answer(challenge);
    world.advance(299 * secondMs);
    await world.runJob("prune-expired");
    expect(await outcomes([answer(challenge), answer(`${challenge}=`)])).toEqual(
      Array(2).fill("invalid_challenge"),
    );
  });

  it("lets exactly one of several concurrent answers win, even from different accounts", async () => {
    const people = [await quickCustomer(world), await quickCustomer(world)];
    const { options } = await world.browser().api.auth.login.options.mutate();
    const issuedBefore = (await world.auditRows({ action: "session.issue" })).length;
    const ended = await outcomes(
      [...people, ...people, ...people, ...people].map(({ api, authenticator }) =>
        api.auth.login.verify.mutate({ response: authenticator.get(options) }),
      ),
    );
    expect(ended.sort()).toEqual(oneWinner(8, "invalid_challenge"));
    expect(await world.auditRows({ action: "session.issue" })).toHaveLength(issuedBefore + 1);
  });
});

describe("an unknown passkey", () => {
  it("is not to be forgotten when it belongs to the other realm", async () => {
    for (const [holder, listener] of [
      [await world.operator(), "customer"],
      [await quickCustomer(world), "operator"],
    ] as const) {
      const call = world.browser(listener).signIn({ passkey: holder.authenticator.passkey });
      await expectRefusal(call, "unknown_passkey", { forget: false });
    }
  });

  it("is not to be forgotten when Keyfold has never seen it", async () => {
    const browser = world.browser();
    browser.authenticator.create({ challenge: "", rp: { id: "localhost" }, user: { id: "b3RoZXI" } });
    await expectRefusal(browser.signIn(), "unknown_passkey", { forget: false });
  });
});
