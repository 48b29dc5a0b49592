import { beforeAll, expect, test } from "vitest";
import { dayMs, minuteMs, useWorld } from "../../../testing";
import { admins, completedMerge, mergeHost, reason } from "../../../testing/merge";
import { type App, ended, outcome, useProvider, working } from "../../../testing/oidc";
import { recovered } from "../../../testing/privacy";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { breakGlass } from "../../merge/reversal/break-glass";
import { revokeAllSessions } from "../../sign-in/sessions/revoke-all-sessions";
import { clientCommands } from "./clients/client-commands";

const world = useWorld(mergeHost);
const provider = useProvider(world);
const offline = { scope: "openid email offline_access" };
let app: App;
beforeAll(async () => void (app = await provider.register({ offlineDays: 90 })));

const customers = async () => (await admins(world)).initiator.api.operator.customers;

/** The grant has lost its session, so only the rule for offline grants can end it. */
async function leftSignedIn(person) {
  const tokens = await app.signIn(person, offline);
  await person.api.auth.logout.mutate();
  await person.signIn();
  expect(await outcome(app.userinfo(tokens))).toBe("ok");
  return tokens;
}

test.each(
  Object.entries({
    "suspension, even once lifted": async ({ id: userId }) => {
      const { suspend, reinstate } = await customers();
      await suspend.mutate({ userId, reason });
      await reinstate.mutate({ userId, reason });
    },
    recovery: (person) => recovered(world, person),
    erasure: (person) => person.api.gdpr.erase.mutate(),
    "being merged away": (secondary) => completedMerge(world, { secondary }),
    "absorbing another account": (primary) => completedMerge(world, { primary }),
    "clearing the passkeys": async ({ id: userId }) =>
      (await customers()).clearPasskeys.mutate({ userId, reason }),
    "ending every session": () => revokeAllSessions(world.services, { reason, only: "customers" }),
    "disconnecting the app": (person) => person.api.auth.apps.disconnect.mutate({ id: app.id }),
  }),
)("%s ends an offline grant", async (_what, end) => {
  const person = await quickCustomer(world);
  const tokens = await leftSignedIn(person);
  await end(person);
  expect(await app.standing(tokens)).toEqual(ended);
  expect(await world.db.$client`select from keyfold.oidc_grants where user_id = ${person.id}`).toHaveLength(
    0,
  );
});

test("a merge's reversal ends an offline grant", async () => {
  const primary = await quickCustomer(world);
  const { action } = await completedMerge(world, { primary });
  const tokens = await leftSignedIn(primary);
  await breakGlass(world.services, { ...action, overrideBlock: false });
  await world.runQueue();
  world.advance(dayMs);
  await world.runQueue();
  expect(await outcome(app.refresh(tokens))).toBe("invalid_grant");
});

test("removing a passkey ends the grants that were made with it, and no others", async () => {
  const ada = await quickCustomer(world);
  const [{ id }, ofFirst] = [ada.authenticator.passkey, await leftSignedIn(ada)];
  await ada.addPasskey();
  await ada.signIn({ passkey: ada.authenticator.passkeys[1] });
  const ofSecond = await app.signIn(ada, offline);
  await ada.api.auth.credentials.remove.mutate({ id });
  expect([await app.standing(ofFirst), await app.standing(ofSecond)]).toEqual([ended, working]);
});

test("Connected apps lists each app once, and disconnects one for this account alone", async () => {
  const [ada, bob, wiki] = [
    await quickCustomer(world),
    await quickCustomer(world),
    await provider.register({ name: "Wiki" }),
  ];
  const connectedAt = world.now.toISOString();
  const offlineUntil = new Date(world.now.getTime() + 90 * dayMs).toISOString();
  const [lasting, brief, ofWiki, ofBob] = [
    await app.signIn(ada, offline),
    await app.signIn(ada),
    await wiki.signIn(ada, offline),
    await app.signIn(bob, offline),
  ];
  world.advance(minuteMs);
  await app.refresh(lasting);
  const { apps } = ada.api.auth;
  expect(await apps.list.query()).toMatchObject([
    { id: app.id, connectedAt, lastUsedAt: world.now.toISOString(), offlineUntil },
    { name: "Wiki", scopes: ["openid", "email"], offlineUntil: null },
  ]);

  await apps.disconnect.mutate({ id: app.id });
  expect([await app.standing(lasting), await app.standing(brief)]).toEqual([ended, ended]);
  expect([await wiki.standing(ofWiki), await app.standing(ofBob)]).toEqual([working, working]);
  await expectRefusal(apps.disconnect.mutate({ id: app.id }), "not_found");
  expect(await world.auditRows({ action: "oidc.disconnected", targetId: ada.id })).toHaveLength(1);
});

test("it lasts its days from the sign-in, past the session's record, unless the client loses the option", async () => {
  const [ada, changed] = [await quickCustomer(world), await provider.register({ offlineDays: 90 })];
  const [first, unasked, ofChanged] = [
    await app.signIn(ada, offline),
    await app.signIn(ada),
    await changed.signIn(ada, offline),
  ];
  expect(first.scope).toBe(offline.scope);

  world.advance(90 * dayMs - minuteMs);
  for (const job of ["apply-retention", "tend-oidc"]) await world.runJob(job);
  expect(await world.db.$client`select from keyfold.sessions where user_id = ${ada.id}`).toHaveLength(0);
  const [last, stillGood] = [await app.refresh(first), await changed.refresh(ofChanged)];
  expect(await outcome(app.refresh(unasked))).toBe("invalid_grant");
  await clientCommands.update(world.services, { id: changed.id, offlineDays: null });
  expect(await changed.standing(stillGood)).toEqual(ended);

  world.advance(minuteMs);
  expect(await app.standing(last)).toEqual(ended);
  world.advance(dayMs);
  await world.runJob("tend-oidc");
  expect(await world.db.$client`select from keyfold.oidc_grants`).toHaveLength(0);
});
