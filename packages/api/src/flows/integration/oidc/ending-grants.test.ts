import { createLocalJWKSet, jwtVerify } from "jose";
import * as client from "openid-client";
import { beforeAll, expect, test } from "vitest";
import {
  dayMs,
  hourMs,
  minuteMs,
  untilWaiting,
  useWorld,
  whileLocked,
  withFailingAudit,
} from "../../../testing";
import { startReceiver } from "../../../testing/integration";
import { admins, completedMerge, mergeHost, reason } from "../../../testing/merge";
import {
  type App,
  ended,
  farewell,
  issuer,
  nextOf,
  outcome,
  useProvider,
  working,
} from "../../../testing/oidc";
import { recovered, tablesHolding } from "../../../testing/privacy";
import { expectRefusal, quickCustomer, secondDevice } from "../../../testing/sign-in";
import { revokeAllSessions } from "../../sign-in/sessions/revoke-all-sessions";
import { saveToken } from "./grants/token-store";

const world = useWorld({
  ...mergeHost,
  config: { ...mergeHost.config, webhooks: { allowedNetworks: ["127.0.0.1"] } },
});
const provider = useProvider(world);
let app: App;
beforeAll(async () => void (app = await provider.register()));

const customers = async () => (await admins(world)).initiator.api.operator.customers;

/** An app that asks for back-channel logouts, and the ones that it has received and verified. */
async function listeningApp() {
  const receiver = await startReceiver();
  const listener = await provider.register({ backchannelLogoutUri: receiver.url });
  async function logouts() {
    await world.runQueue();
    const keys = createLocalJWKSet(await (await provider.fetch("/oidc/jwks")).json());
    const checks = { issuer, audience: listener.id, typ: "logout+jwt" };
    const tokens = receiver.requests
      .splice(0)
      .map(({ body }) => new URLSearchParams(body).get("logout_token"));
    return Promise.all(tokens.map(async (token) => (await jwtVerify(token, keys, checks)).payload));
  }
  return { receiver, listener, logouts };
}

test.each(
  Object.entries({
    "signing out": (person) => person.api.auth.logout.mutate(),
    "signing in again": (person) => person.signIn().then(() => person.cookies.clear()),
    "suspension, even once lifted": async ({ id: userId }) => {
      const { suspend, reinstate } = await customers();
      await suspend.mutate({ userId, reason });
      await reinstate.mutate({ userId, reason });
    },
    recovery: (person) => recovered(world, person),
    erasure: (person) => person.api.gdpr.erase.mutate(),
    "being merged away": (secondary) => completedMerge(world, { secondary }),
    "ending every session": () => revokeAllSessions(world.services, { reason, only: "customers" }),
  }),
)("%s ends the code and the tokens, and tells the app once", async (_what, end) => {
  const { listener, logouts } = await listeningApp();
  const person = await quickCustomer(world);
  const tokens = await listener.signIn(person);
  const { url, redeem } = await listener.begin();
  const answer = await provider.visit(person, url);

  await end(person);
  expect(await listener.standing(tokens)).toEqual(ended);
  expect(await outcome(redeem(answer))).toBe("invalid_grant");
  expect(await outcome(listener.signIn(person, { prompt: "none" }))).toBe("login_required");
  const events = { "http://schemas.openid.net/event/backchannel-logout": {} };
  expect(await logouts()).toMatchObject([{ sub: person.id, sid: tokens.claims().sid, events }]);
});

test("RP-initiated logout ends this session for every app, and leaves another device alone", async () => {
  const ada = await quickCustomer(world);
  const [other, phone] = [await provider.register(), await secondDevice(world, ada)];
  const [tokens, ofOther, onPhone] = [
    await app.signIn(ada),
    await other.signIn(ada),
    await app.signIn(phone),
  ];
  const logout = (changed = {}) =>
    client.buildEndSessionUrl(app.config, {
      id_token_hint: tokens.id_token,
      post_logout_redirect_uri: farewell,
      state: "a&b",
      ...changed,
    });

  const forged = `${tokens.id_token.split(".", 2).join(".")}.${onPhone.id_token.split(".")[2]}`;
  for (const changed of [{ post_logout_redirect_uri: "https://other.example/" }, { id_token_hint: forged }])
    await expect(provider.visit(ada, logout(changed))).rejects.toThrow("No redirect, but 400");
  for (const hint of ["", onPhone.id_token])
    expect((await provider.visit(ada, logout({ id_token_hint: hint }))).pathname).toBe("/sign-out");
  expect(await outcome(app.userinfo(tokens))).toBe("ok");

  expect((await provider.visit(ada, logout())).href).toBe(`${farewell}?state=a%26b`);
  await expectRefusal(ada.api.auth.session.get.query(), "unauthenticated");
  expect([await app.standing(tokens), await other.standing(ofOther)]).toEqual([ended, ended]);
  expect(await app.standing(onPhone)).toEqual(working);
  expect(await world.auditRows({ action: "session.logout", targetId: ada.id })).toMatchObject([
    { context: { clientId: app.id } },
  ]);

  const question = await provider.visit(phone, logout({ id_token_hint: "" }));
  await phone.api.auth.logout.mutate();
  expect((await provider.visit(phone, nextOf(question))).href).toBe(`${farewell}?state=a%26b`);
});

test("a client can revoke its own grant, and no other client's", async () => {
  const tokens = await app.signIn(await quickCustomer(world));
  await client.tokenRevocation((await provider.register()).config, tokens.refresh_token);
  expect(await outcome(app.userinfo(tokens))).toBe("ok");
  await client.tokenRevocation(app.config, tokens.refresh_token);
  expect(await app.standing(tokens)).toEqual(ended);
});

test("a sign-out that overlaps the issue of a code still tells the app", async () => {
  const { listener, logouts } = await listeningApp();
  const ada = await quickCustomer(world);
  const { url } = await listener.begin();
  const calls = [];
  await whileLocked(world, "lock table keyfold.oidc_tokens in share mode", async () => {
    calls.push(provider.visit(ada, url));
    await untilWaiting(world, 1, calls[0]);
    calls.push(ada.api.auth.logout.mutate());
    await untilWaiting(world, 2, calls[1]);
  });
  await Promise.all(calls);
  expect(await logouts()).toMatchObject([{ sub: ada.id }]);
});

test("a token is not stored for a grant that a sign-out has just deleted", async () => {
  const token = { value: "late", kind: "AccessToken", grantId: crypto.randomUUID(), facts: {} } as const;
  expect(await saveToken(world.services, { ...token, lifetimeSeconds: 60 })).toBe(false);
});

test("a logout is sent only if the sign-out commits, only to an allowed address, and again until it arrives", async () => {
  const { receiver, listener, logouts } = await listeningApp();
  const ada = await quickCustomer(world);
  await listener.signIn(ada);
  await expect(withFailingAudit(world.db, () => ada.api.auth.logout.mutate())).rejects.toThrow();
  expect(await logouts()).toEqual([]);

  await ada.api.auth.logout.mutate();
  await world.runQueue(await world.anotherInstance({ config: mergeHost.config }));
  expect(receiver.requests).toEqual([]);
  expect(world.logs).toContainEqual(
    expect.objectContaining({ clientId: listener.id, error: "address_not_allowed" }),
  );

  // The queue's tries fall due 2.7 and 10.1 seconds after the first, whatever the clock says when one fails.
  for (const [status, waitMs, tries] of [
    [500, 3000, 1],
    [200, 8000, 1],
    [200, minuteMs, 0],
  ]) {
    receiver.answer = (response) => response.writeHead(status).end();
    world.advance(waitMs);
    expect(await logouts()).toHaveLength(tries);
  }
});

test("a logout that was given up on leaves no id in the queue", async () => {
  const { listener } = await listeningApp();
  const ada = await quickCustomer(world);
  await listener.signIn(ada);
  await ada.api.auth.logout.mutate();
  const queue = "keyfold_jobs._private_jobs";
  await world.runJob("tend-oidc");
  expect(await tablesHolding(world, listener.id)).toContain(queue);
  await world.db
    .$client`update keyfold_jobs._private_jobs set attempts = max_attempts where payload->>'userId' = ${ada.id}`;
  await world.runJob("tend-oidc");
  expect(await tablesHolding(world, listener.id)).not.toContain(queue);
});

test("refreshing extends the idle limit but not the 24 hours, and the app still hears of a later suspension", async () => {
  const { listener, logouts } = await listeningApp();
  const ada = await quickCustomer(world);
  const first = await listener.signIn(ada);
  world.advance(12 * hourMs - minuteMs);
  expect(await outcome(listener.userinfo(first))).toBe("invalid_token");
  const second = await listener.refresh(first);
  world.advance(12 * hourMs - minuteMs);
  const third = await listener.refresh(second);
  world.advance(minuteMs);
  const last = await listener.refresh(third);
  world.advance(minuteMs);
  expect(await listener.standing(last)).toEqual(ended);
  expect(await logouts()).toEqual([]);

  const countTokens = async () => (await world.db.$client`select from keyfold.oidc_tokens`).length;
  await world.runJob("tend-oidc");
  expect(await countTokens()).toBeGreaterThan(0);
  world.advance(dayMs);
  await world.runJob("tend-oidc");
  expect(await countTokens()).toBe(0);

  await (await customers()).suspend.mutate({ userId: ada.id, reason });
  expect(await logouts()).toMatchObject([{ sub: ada.id }]);
});

test("a session that no app uses still ends at its idle limit", async () => {
  const tokens = await app.signIn(await quickCustomer(world));
  world.advance(12 * hourMs);
  expect(await outcome(app.refresh(tokens))).toBe("invalid_grant");
});

test("the kill switch stops all but discovery and the keys, and ends nothing", async () => {
  const tokens = await app.signIn(await quickCustomer(world));
  const statusOf = async (path) => (await provider.fetch(path)).status;
  await world.setFlag("auth_disabled", true);
  for (const name of ["authorize", "userinfo", "logout", "revoke", "introspect", "device"])
    expect(await statusOf(`/oidc/${name}`)).toBe(503);
  await expect(app.refresh(tokens)).rejects.toMatchObject({ cause: { status: 503 } });
  for (const path of ["/oidc/jwks", "/.well-known/openid-configuration"])
    expect(await statusOf(path)).toBe(200);
  expect(world.logs.at(-1)).toMatchObject({ level: "warn", reason: "auth_disabled" });

  await world.setFlag("auth_disabled", false);
  expect(await app.standing(tokens)).toEqual(working);
});
