import { parseSetCookie } from "cookie";
import { describe, expect, it } from "vitest";
import { Browser, hourMs, minuteMs, overlap, secondMs, useWorld } from "../../../testing";
import {
  copyCookies,
  expectRefusal,
  quickCustomer,
  secondDevice,
  statementsDuring,
} from "../../../testing/sign-in";
import { checkSession } from "./get-session";

const world = useWorld();
const sessionOf = (browser: Browser) => browser.api.auth.session.get.query();
const guardedCall = (browser: Browser) => browser.api.auth.credentials.addOptions.mutate();
const inMs = (ms: number) => new Date(world.now.getTime() + ms).toISOString();

describe("the cookie", () => {
  const latestCookie = (browser: Browser) => parseSetCookie(browser.replyHeaders.getSetCookie()[0]);
  const always = { value: expect.stringMatching(/^[\w-]{43}$/), path: "/", maxAge: 86_400, httpOnly: true };

  it("is HttpOnly and strict, and not Secure on loopback http", async () => {
    const person = await quickCustomer(world);
    expect(latestCookie(person)).toEqual({ name: "keyfold_session", sameSite: "strict", ...always });
  });

  it("is Secure and bound to its host over https, where the bare name is not read", async () => {
    const { passkey } = (await quickCustomer(world)).authenticator;
    const site = { customer: { rpId: "localhost", origins: ["https://localhost"] as const } };
    const browser = new Browser(await world.anotherInstance({ site }), "customer");
    await browser.signIn({ passkey });
    const cookie = latestCookie(browser);
    expect(cookie).toEqual({ name: "__Host-keyfold_session", sameSite: "strict", secure: true, ...always });
    await sessionOf(browser);

    browser.cookies.clear();
    browser.cookies.set("keyfold_session", cookie.value!);
    await expectRefusal(sessionOf(browser), "unauthenticated");
  });

  it.each([
    ["no Origin", { origin: undefined }, "origin_not_allowed"],
    ["another port's Origin", { origin: "http://localhost:3001" }, "origin_not_allowed"],
    ["an opaque Origin", { origin: "null" }, "origin_not_allowed"],
    ["a body that a form can send", { "content-type": "text/plain; application/json" }, "json_required"],
  ])("authorises no change with %s", async (_what, headers, reason) => {
    const person = await quickCustomer(world);
    const response = await person.assertion();
    Object.assign(person.headers, headers);
    await expectRefusal(person.api.auth.sessions.revokeOthers.mutate(), reason);
    await expectRefusal(person.api.auth.apiToken.mutate({ response }), reason);
    await expectRefusal(person.api.auth.logout.mutate(), reason);
    expect(await sessionOf(person)).toMatchObject({ user: { id: person.id } });
  });

  it("is not set for another site's page", async () => {
    const browser = world.otherBrowserOf(await quickCustomer(world));
    const response = await browser.assertion();
    browser.headers.origin = "https://elsewhere.example";
    await expectRefusal(browser.api.auth.login.verify.mutate({ response }), "origin_not_allowed");
  });
});

describe("a session's life", () => {
  it("is reported alike by the procedure and the plain check", async () => {
    const person = await quickCustomer(world, "Ada");
    const view = {
      user: {
        id: person.id,
        email: person.email,
        displayName: "Ada",
        role: "user",
        externalId: null,
        groups: [],
      },
      verifiedAt: inMs(0),
      expiresAt: inMs(12 * hourMs),
      restrictedUntil: null,
    };
    expect([await sessionOf(person), await checkSession(world.services, person.incoming())]).toEqual([
      view,
      view,
    ]);
  });

  it("is checked by one statement, which extends it every five minutes", async () => {
    const person = await quickCustomer(world);
    const check = () => statementsDuring(person, () => sessionOf(person));
    world.advance(5 * minuteMs - 1);
    expect((await sessionOf(person)).expiresAt).toBe(inMs(12 * hourMs - 5 * minuteMs + 1));
    world.advance(1);
    expect(await check()).toEqual(["select"]);
    world.advance(minuteMs);
    expect((await sessionOf(person)).expiresAt).toBe(inMs(12 * hourMs - minuteMs));
  });

  it("ends after 12 idle hours", async () => {
    const idle = await quickCustomer(world);
    const busy = await secondDevice(world, idle);
    world.advance(12 * hourMs - 1);
    await sessionOf(busy);
    world.advance(1);
    await expectRefusal(sessionOf(idle), "unauthenticated");
    expect(await busy.api.auth.sessions.list.query()).toHaveLength(1);
  });

  it("ends 24 hours after its last assertion, however busy", async () => {
    const person = await quickCustomer(world);
    const steppedUp = await secondDevice(world, person);
    for (const wait of [8 * hourMs, 8 * hourMs, 8 * hourMs - 1]) {
      world.advance(wait);
      await Promise.all([sessionOf(person), sessionOf(steppedUp)]);
    }
    await steppedUp.stepUp();
    world.advance(1);
    await expectRefusal(sessionOf(person), "unauthenticated");
    expect((await sessionOf(steppedUp)).expiresAt).toBe(inMs(12 * hourMs - 1));
  });
});

describe("ending sessions", () => {
  it("lists the current device first, with its network and not its address", async () => {
    const person = await quickCustomer(world);
    const phone = Object.assign(world.otherBrowserOf(person), { ip: "::ffff:203.0.113.77" });
    await phone.signIn();
    expect(await phone.api.auth.sessions.list.query()).toMatchObject([
      { current: true, ipPrefix: "203.0.113.0/24", device: { browser: "Firefox", os: "Windows" } },
      { current: false, ipPrefix: person.ip.replace(":7::beef", "::/48") },
    ]);
  });

  it("holds from the next request on another instance", async () => {
    const person = await quickCustomer(world);
    const device = await secondDevice(world, person);
    device.services = await world.anotherInstance();
    const [{ id }] = await device.api.auth.sessions.list.query();
    await person.api.auth.sessions.revoke.mutate({ id });
    await expectRefusal(sessionOf(device), "unauthenticated", { httpStatus: 401 });
  });

  it("reaches every other device, and no other account", async () => {
    const [person, other] = [await quickCustomer(world), await quickCustomer(world)];
    const device = await secondDevice(world, person);
    const [{ id }] = await other.api.auth.sessions.list.query();
    await expectRefusal(person.api.auth.sessions.revoke.mutate({ id }), "not_found");
    expect(await person.api.auth.sessions.revokeOthers.mutate()).toEqual({ revoked: 1 });
    await expectRefusal(sessionOf(device), "unauthenticated");
    await Promise.all([sessionOf(person), sessionOf(other)]);
  });

  it("stops the changes that the session already has under way", async () => {
    const [thief, { api: own }] = [await quickCustomer(world), await world.operator()];
    const { credentials, sessions, session, apiToken } = thief.api.auth;
    const stepUp = thief.authenticator.get((await session.options.mutate()).options);
    const assertion = await thief.assertion();
    const passkey = thief.authenticator.create((await credentials.addOptions.mutate()).options);
    const ended = await overlap(world, [
      () => own.operator.customers.revokeSessions.mutate({ userId: thief.id, reason: "Stolen" }),
      () => credentials.addVerify.mutate({ response: passkey }),
      () => session.refresh.mutate({ response: stepUp }),
      () => apiToken.mutate({ response: assertion }),
      () => sessions.revokeOthers.mutate(),
    ]);
    expect(ended).toEqual(["ok", ...Array(4).fill("unauthenticated")]);
  });

  it("signs out copies of the cookie too, and may be repeated", async () => {
    const person = await quickCustomer(world);
    const copy = copyCookies(world, person);
    await person.api.auth.logout.mutate();
    expect(person.cookies.has("keyfold_session")).toBe(false);
    await expectRefusal(sessionOf(copy), "unauthenticated");
    expect(await copy.api.auth.logout.mutate()).toEqual({ ok: true });
  });
});

describe("step-up", () => {
  it("is needed five minutes after the last assertion, on each device apart", async () => {
    const person = await quickCustomer(world);
    const device = await secondDevice(world, person);
    world.advance(5 * minuteMs - 1);
    await guardedCall(person);
    world.advance(1);
    await expectRefusal(guardedCall(person), "step_up_required", { httpStatus: 403 });
    await person.stepUp({ userHandle: null });
    await guardedCall(person);
    await expectRefusal(guardedCall(device), "step_up_required");
  });

  it("gives a copy of the old cookie no more rights, and 30 seconds to live", async () => {
    const person = await quickCustomer(world);
    const copy = copyCookies(world, person);
    world.advance(5 * minuteMs);
    await person.stepUp();
    world.advance(30 * secondMs - 1);
    await expectRefusal(guardedCall(copy), "step_up_required");
    world.advance(1);
    await expectRefusal(sessionOf(copy), "unauthenticated");
    expect(await person.api.auth.sessions.list.query()).toHaveLength(1);
  });

  it("refuses another account's passkey", async () => {
    const [person, other] = [await quickCustomer(world), await quickCustomer(world)];
    await expectRefusal(person.stepUp({ passkey: other.authenticator.passkey }), "wrong_account");
  });

  it("refuses a sign-in's challenge, and another session's", async () => {
    const person = await quickCustomer(world);
    const { auth } = (await secondDevice(world, person)).api;
    for (const { options } of [await auth.login.options.mutate(), await auth.session.options.mutate()]) {
      const response = person.authenticator.get(options);
      await expectRefusal(person.api.auth.session.refresh.mutate({ response }), "invalid_challenge");
    }
  });
});

it("carries the id that the host app knows the person by", async () => {
  const person = await quickCustomer(world);
  await world.db.$client`update keyfold.users set external_id = '42' where id = ${person.id}`;
  expect((await sessionOf(person)).user.externalId).toBe("42");
});
