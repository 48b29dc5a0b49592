import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { system, transact } from "../../../base/change";
import { eventTypes } from "../../../records/webhooks/events";
import { dayMs, minuteMs, useWorld } from "../../../testing";
import { completeBreach } from "../../../testing/breaches";
import { hostApp, startReceiver } from "../../../testing/integration";
import { completedMerge, mergeHost } from "../../../testing/merge";
import { erase, recovered } from "../../../testing/privacy";
import { quickCustomer, statementsDuring } from "../../../testing/sign-in";
import { dispute, recoverByEmail, resolve, takeOverByCookie, undo } from "../../../testing/takeover";

const world = useWorld({
  ...mergeHost,
  config: { ...mergeHost.config, webhooks: { allowedNetworks: ["127.0.0.1"] } },
});
const reason = "Ada Lovelace rang";

test("each event follows from its real flow, verifies with the standardwebhooks library, and carries only ids", async () => {
  const [root, receiver, host] = await Promise.all([world.operator(), startReceiver(), hostApp(world)]);
  const { operator } = root.api;
  const { secret } = await operator.webhooks.create.mutate({ url: receiver.url });
  let seen = 0;
  async function expectEvents(...expected: [type: string, data: object][]) {
    await world.runQueue();
    const events = receiver.requests
      .slice(seen)
      .map(({ body, headers }) => new Webhook(secret).verify(body, headers));
    seen = receiver.requests.length;
    const timestamp = world.now.toISOString();
    expect(events).toEqual(
      expected.map(([type, data]) => ({ type, timestamp, critical: type.startsWith("breach."), data })),
    );
  }
  const some = expect.any(String);

  await world.browser().signUp(world.newAddress());
  await expectEvents();
  const ada = await world.customer(undefined, "Ada Lovelace");
  const userId = ada.id;
  await ada.api.gdpr.profile.mutate({ displayName: "Ada King", email: (ada.email = world.newAddress()) });
  await ada.api.auth.email.verify.mutate({ token: await world.tokenFor(ada.email) });
  await host.api.service.users.update.mutate({ userId, role: "admin", externalId: "old-7" });
  const { exportId } = await ada.api.gdpr.export.mutate();
  await operator.customers.suspend.mutate({ userId, reason });
  await operator.customers.reinstate.mutate({ userId, reason });
  await ada.signIn();
  const token = await erase(world, ada);
  await ada.api.gdpr.cancelErasure.mutate({ token, response: await ada.assertion() });
  await expectEvents(
    ["user.created", { userId }],
    ["user.updated", { userId, changed: ["displayName"] }],
    ["user.updated", { userId, changed: ["email"] }],
    ["user.updated", { userId, changed: ["role", "externalId"] }],
    ["export.requested", { userId, requestId: exportId }],
    ["user.suspended", { userId }],
    ["user.reinstated", { userId }],
    ["user.erasure_requested", { userId, purgeAt: some }],
    ["user.erasure_cancelled", { userId }],
  );

  const [invitee, email] = [world.browser(), world.newAddress()];
  await operator.invitations.create.mutate({ email });
  const { options } = await invitee.api.auth.invite.options.mutate({ token: await world.tokenFor(email) });
  const invited = await invitee.api.auth.invite.accept.mutate({
    response: invitee.authenticator.create(options),
  });
  await recovered(world, Object.assign(invitee, { id: invited.userId, email }));
  const ghost = await host.api.service.users.create.mutate({
    email: world.newAddress(),
    displayName: "Ghost",
  });
  const { breachId, deadline } = await operator.breaches.notify.mutate(completeBreach);
  await transact(world.services, system, (change) =>
    raiseAlert(change, "possible_clone", { type: "user", id: userId }),
  );
  await expectEvents(
    ["user.created", invited],
    ["user.recovered", invited],
    ["user.created", { userId: ghost.id }],
    ["breach.notified", { breachId, deadline }],
    ["alert.raised", { alertId: some, kind: "possible_clone" }],
  );

  world.advance(6 * minuteMs);
  await host.api.service.users.ghostDelete.mutate({ email: ghost.email });
  await expectEvents(["user.ghost_reset", { userId: ghost.id }]);

  const undone = await completedMerge(world);
  await undone.requestReversal();
  for (const side of ["primary", "secondary"] as const)
    await world.browser().api.merge.confirmReversal.mutate({ token: await undone.token("reversal", side) });
  const pair = {
    mergeId: undone.mergeId,
    primaryUserId: undone.primary.id,
    secondaryUserId: undone.secondary.id,
  };
  await expectEvents(["user.merged", pair], ["user.merge_reversed", pair]);

  const owner = await quickCustomer(world);
  const victim = { userId: owner.id };
  const thief = await takeOverByCookie(world, owner);
  seen = receiver.requests.length;
  await undo(owner, thief.undoToken);
  await expectEvents(
    ["user.email_change_undone", victim],
    ["user.updated", { ...victim, changed: ["email"] }],
  );
  const disputeId = await dispute(thief);
  await resolve(world, disputeId, "uphold");
  await expectEvents(
    ["user.suspended", victim],
    ["user.disputed", { ...victim, disputeId }],
    ["alert.raised", { alertId: some, kind: "recovery_disputed" }],
    ["user.reinstated", victim],
    ["user.dispute_resolved", { ...victim, disputeId, outcome: "uphold" }],
  );
  await owner.signIn();
  await owner.api.auth.recovery.setHold.mutate({ enabled: true });
  const { recovery } = await recoverByEmail(world, owner.email);
  await owner.api.auth.recovery.cancel.mutate();
  await expectEvents(
    ["user.recovery_pending", { ...victim, until: recovery.pendingUntil }],
    ["user.recovery_cancelled", victim],
  );

  await ada.signIn();
  const { secondary } = await completedMerge(world, { primary: ada });
  await erase(world, ada);
  seen = receiver.requests.length;
  world.advance(30 * dayMs);
  await expectEvents(["user.erased", { userId, externalId: "old-7", mergedUserIds: [secondary.id] }]);

  const bodies = receiver.requests.map(({ body }) => body);
  expect(new Set(bodies.map((body) => JSON.parse(body).type.replace(/^breach\..*/, "breach.*")))).toEqual(
    new Set(eventTypes),
  );
  expect(bodies.join()).not.toMatch(/@|Ada/);
});

test("an action with no event runs no further statement", async () => {
  const person = await quickCustomer(world);
  const rename = () =>
    person.api.auth.credentials.rename.mutate({ id: person.authenticator.passkey.id, label: "Mine" });
  expect((await statementsDuring(person, rename)).filter((verb) => verb === "insert")).toHaveLength(1);
});
