import { randomUUID } from "node:crypto";
import { beforeAll, expect, it } from "vitest";
import { after, minuteMs, outcomes, refusal, useWorld, withFailingAudit } from "../../../testing";
import { addShell, failSignIn } from "../../../testing/support";

const world = useWorld();
let admin, api;
beforeAll(async () => void (api = (admin = await world.operator("admin")).api.operator.customers));

const on = ({ id }) => ({ userId: id, reason: "Ticket 7" });
const diagnosis = async ({ id }) =>
  (await api.get.query({ userId: id })).diagnosis.map(({ problem, remedy }) => `${problem}: ${remedy}`);

it("shows a customer only with an audit row, and nothing that could lock them out", async () => {
  const person = await world.customer();
  const input = { userId: person.id };
  await withFailingAudit(world.db, () => refusal(api.get.query(input)));
  const view = await api.get.query(input);
  expect(view).toMatchObject({
    email: person.email,
    diagnosis: [],
    passkeys: [{ lastUsedAt: world.now.toISOString() }],
    sessions: [{ device: { browser: "Firefox" } }],
    tokens: [{ purpose: "verify_email", state: "consumed" }],
    history: [{ action: "session.issue" }, { action: "user.email_verified" }, { action: "user.register" }],
  });
  expect(JSON.stringify(view)).not.toContain(person.authenticator.passkey.id);
  expect(await world.auditRows({ action: "user.viewed" })).toMatchObject([
    { actorId: admin.id, targetId: person.id },
  ]);
  expect(await refusal(api.get.query({ userId: randomUUID() }))).toMatchObject({ httpStatus: 404 });
});

it("names each problem with its remedy, and stops once it is mended", async () => {
  const person = await world.customer();
  await failSignIn(person, 5);
  await api.clearPasskeys.mutate(on(person));
  await world.runQueue();
  expect(await diagnosis(person)).toEqual(["locked: clearLockout", "no_passkey: sendResetLink"]);

  await api.clearLockout.mutate(on(person));
  world.mailServer.refuseWith = 550;
  await api.sendResetLink.mutate(on(person));
  await world.runQueue();
  world.mailServer.refuseWith = undefined;
  expect(await diagnosis(person)).toEqual(["mail_bouncing: resetAccess", "no_passkey: null"]);

  world.advance(1);
  const { expiresAt } = await api.sendResetLink.mutate(on(person));
  expect(expiresAt).toBe(after(world.now, 30 * minuteMs).toISOString());
  await world.browser().recover(await world.tokenFor(person.email));
  expect(await diagnosis(person)).toEqual(["restricted: null"]);
});

it("audits that a reset link verified an address, and shuts out the passkey that came before", async () => {
  const [stranger, email] = [world.browser(), world.newAddress()];
  const { userId } = await stranger.signUp(email);
  await world.runQueue();
  await api.sendResetLink.mutate(on({ id: userId }));
  await world.browser().recover(await world.tokenFor(email));
  expect(await world.auditRows({ action: "user.email_verified", targetId: userId })).toHaveLength(1);
  expect(await refusal(stranger.signIn())).toMatchObject({ reason: "unknown_passkey" });
});

it("tells apart the accounts that never got in, and the closed ones", async () => {
  const { userId } = await world.browser().signUp(world.newAddress());
  expect(await diagnosis({ id: userId })).toEqual(["unverified: sendResetLink"]);
  expect(await diagnosis(await addShell(world))).toEqual(["ghost: ghostReset"]);
  expect(await diagnosis(await addShell(world, { createdAt: world.now }))).toEqual(["mid_enrollment: null"]);
  for (const status of ["merged", "erasing"] as const) {
    const closed = await addShell(world, { status });
    expect(await diagnosis(closed)).toEqual([`${status}: null`]);
    const tools = ["suspend", "clearPasskeys", "resetAccess", "sendResetLink", "reinstate"];
    expect(await outcomes(tools.map((tool) => api[tool].mutate(on(closed))))).toEqual([
      ...Array(4).fill("account_not_active"),
      "not_suspended",
    ]);
  }
});

it("suspends at once, and reinstates the passkeys but no session or link", async () => {
  const person = await world.customer();
  await api.sendResetLink.mutate(on(person));
  const token = await world.tokenFor(person.email);
  const tryAll = () =>
    outcomes([
      person.api.auth.session.get.query(),
      world.browser().recover(token),
      world.otherBrowserOf(person).signIn(),
    ]);

  const { auditId } = await api.suspend.mutate(on(person));
  expect(await world.auditRows({ action: "user.suspended" })).toMatchObject([
    { id: auditId, context: { reason: "Ticket 7" } },
  ]);
  expect(await tryAll()).toEqual(["unauthenticated", "invalid_token", "account_suspended"]);
  expect(await diagnosis(person)).toEqual(["suspended: reinstate"]);
  await api.reinstate.mutate(on(person));
  expect(await tryAll()).toEqual(["unauthenticated", "invalid_token", "ok"]);
});

it("suspends an account that is being erased, which its owner's cancelling leaves suspended", async () => {
  const person = await world.customer();
  await person.api.gdpr.erase.mutate();
  await api.suspend.mutate(on(person));
  await api.reinstate.mutate(on(person));
  expect(await diagnosis(person)).toEqual(["erasing: null"]);
  await api.suspend.mutate(on(person));
  expect(await outcomes([api.suspend.mutate(on(person))])).toEqual(["account_not_active"]);
  expect(await api.get.query({ userId: person.id })).toMatchObject({ status: "erasing" });
  expect(await diagnosis(person)).toEqual(["erasing: null", "suspended: reinstate"]);

  const token = await world.tokenFor(person.email);
  await person.api.gdpr.cancelErasure.mutate({ token, response: await person.assertion() });
  expect(await outcomes([person.signIn()])).toEqual(["account_suspended"]);
});

it("ends one customer's sessions and nobody else's", async () => {
  const people = [await world.customer(), await world.customer()];
  expect(await api.revokeSessions.mutate(on(people[0]))).toMatchObject({ sessionsRevoked: 1 });
  expect(await outcomes(people.map(({ api }) => api.auth.session.get.query()))).toEqual([
    "unauthenticated",
    "ok",
  ]);
});
