import { serviceScopes } from "@keyfold/db";
import { beforeAll, describe, expect, test } from "vitest";
import { dumpTables, minuteMs, outcomes, useWorld } from "../../../testing";
import { hostApp, serviceAccess } from "../../../testing/integration";
import { completedMerge, mergeHost } from "../../../testing/merge";
import { callWithText, procedures } from "../../../testing/router-walk";
import { bearerOf, expectRefusal, oneWinner, quickCustomer } from "../../../testing/sign-in";

const world = useWorld(mergeHost);
const reason = "They rang";

let host: Awaited<ReturnType<typeof hostApp>>;
let users: typeof host.api.service.users;
beforeAll(async () => {
  host = await hostApp(world);
  users = host.api.service.users;
});

describe("a key", () => {
  const calls = procedures.filter(({ path }) => path.startsWith("service."));
  const answersTo = (browser) =>
    Promise.all(calls.map(async (call) => (await callWithText(browser, call, "7")).error.data.reason));

  test("is shown once, stored as a hash, and refused on every instance from the moment it is revoked", async () => {
    const { keys } = (await world.operator()).api.operator;
    const { id, key } = await keys.create.mutate({ name: "Billing", scopes: ["users:read"] });
    const app = Object.assign(bearerOf(world, key), { services: await world.anotherInstance() });
    const call = () => app.api.service.users.get.query({ externalId: "nobody" });
    await expectRefusal(call(), "not_found");

    const { items } = await keys.list.query();
    expect(items).toContainEqual(
      expect.objectContaining({ id, hint: key.slice(-4), lastUsedAt: world.now.toISOString() }),
    );
    const stored = JSON.stringify([items, await dumpTables(world.db), world.logs]);
    for (const spelling of [key.slice(-43), Buffer.from(key).toString("hex")])
      expect(stored).not.toContain(spelling);

    expect((await outcomes([keys.revoke.mutate({ id }), keys.revoke.mutate({ id })])).sort()).toEqual(
      oneWinner(2, "key_revoked"),
    );
    await expectRefusal(call(), "invalid_service_key");
  });

  test.each(serviceScopes)("with %s opens those calls alone, and each refusal is audited", async (scope) => {
    const app = await hostApp(world, [scope]);
    const expected = calls.map(({ path }) =>
      serviceAccess[path] === scope ? "invalid_input" : "scope_required",
    );
    expect(await answersTo(app)).toEqual(expected);
    const denied = (await world.auditRows({ action: "service_key.denied" })).filter(
      (row) => row.actorId === app.id,
    );
    expect(denied).toHaveLength(expected.filter((answer) => answer === "scope_required").length);
  });

  test("is no session in either realm, and no session is a key", async () => {
    const [person, operator] = [await quickCustomer(world), await world.operator()];
    const { token } = await person.api.auth.apiToken.mutate({ response: await person.assertion() });
    const asCookie = world.browser();
    asCookie.cookies.set("keyfold_session", host.key);
    for (const caller of [world.browser(), person, bearerOf(world, token), asCookie])
      expect(new Set(await answersTo(caller))).toEqual(new Set(["invalid_service_key"]));

    const atConsole = bearerOf(world, host.key, "operator");
    expect(new Set(await answersTo(atConsole))).toEqual(new Set(["not_found"]));
    await expectRefusal(atConsole.api.operator.keys.list.query(), "unauthenticated");
    await expectRefusal(host.api.auth.session.get.query(), "unauthenticated");
    await expectRefusal(users.get.query({ userId: operator.id }), "not_found");
    await expectRefusal(users.resetAccess.mutate({ userId: operator.id, reason }), "not_found");
    await expectRefusal(
      host.api.service.sessions.verify.mutate({ token: operator.cookies.get("keyfold_operator") }),
      "unauthenticated",
    );
  });
});

test("a session is verified by its cookie, a Cookie header or an API token, until it ends or sign-in is off", async () => {
  const person = await quickCustomer(world);
  const { verify } = host.api.service.sessions;
  const cookie = person.cookies.get("keyfold_session");
  const { token } = await person.api.auth.apiToken.mutate({ response: await person.assertion() });
  const forms = [{ token: cookie }, { cookie: `a=b; keyfold_session=${cookie}` }, { token }];
  for (const form of forms) expect((await verify.mutate(form)).user.id).toBe(person.id);
  await expectRefusal(verify.mutate({}), "invalid_input");

  await world.setFlag("auth_disabled", true);
  await expectRefusal(verify.mutate({ token }), "auth_disabled");
  await world.setFlag("auth_disabled", false);
  await person.api.auth.logout.mutate();
  for (const form of forms) await expectRefusal(verify.mutate(form), "unauthenticated");
});

test("a created account is found three ways, and its owner enrols by the mailed link", async () => {
  const email = world.newAddress();
  await world.browser().signUp(email);
  const account = {
    email: ` ${email.toUpperCase()}`,
    displayName: "Ada",
    externalId: "42",
    role: "admin",
  } as const;
  const created = await users.create.mutate({ ...account, sendLink: true });
  expect(created).toMatchObject({ email, emailVerified: false, enrolledAt: null });
  for (const by of [{ userId: created.id }, { email }, { externalId: "42" }])
    expect(await users.get.query(by)).toEqual({ ...created, mergedFrom: null });
  await expectRefusal(users.get.query({}), "invalid_input");
  await expectRefusal(users.create.mutate({ ...account, email: world.newAddress() }), "external_id_in_use");

  const person = world.browser();
  await person.recover(await world.tokenFor(email));
  expect(await person.signIn()).toEqual({ userId: created.id, role: "admin" });
  const twice = { email: world.newAddress(), displayName: "Twin" };
  expect((await outcomes([users.create.mutate(twice), users.create.mutate(twice)])).sort()).toEqual(
    oneWinner(2, "address_in_use"),
  );
});

test("a key can propose an address, but whoever reads that inbox cannot take the account", async () => {
  const [owner, email] = [await quickCustomer(world), world.newAddress()];
  const update = (changes: object) => users.update.mutate({ userId: owner.id, ...changes });
  expect(await update({ email: owner.email, displayName: "New" })).toMatchObject({
    displayName: "New",
    confirmationSent: false,
  });
  expect(await update({ email })).toMatchObject({ email: owner.email, confirmationSent: true });

  const token = await world.tokenFor(email);
  await expectRefusal(world.browser().api.auth.email.verify.mutate({ token }), "passkey_proof_required");
  await owner.api.auth.email.verify.mutate({ token });
  expect(await users.get.query({ userId: owner.id })).toMatchObject({ email });
});

test("reading follows a merge, and writing does not", async () => {
  const { primary, secondary } = await completedMerge(world);
  for (const by of [{ userId: secondary.id }, { email: secondary.email }])
    expect(await users.get.query(by)).toMatchObject({ id: primary.id, mergedFrom: secondary.id });
  await expectRefusal(users.update.mutate({ userId: secondary.id, role: "admin" }), "account_not_active");
});

test("the ghost delete spares every account but an empty shell", async () => {
  const { id, email } = await users.create.mutate({ email: world.newAddress(), displayName: "Shell" });
  await expectRefusal(users.ghostDelete.mutate({ email }), "not_ghost", { state: "mid_enrollment" });
  await expectRefusal(users.ghostDelete.mutate({ email: (await quickCustomer(world)).email }), "not_ghost", {
    state: "healthy",
  });
  world.advance(6 * minuteMs);
  expect(await users.ghostCheck.query({ email })).toMatchObject({ state: "ghost_empty_shell", userId: id });
  expect(await users.ghostDelete.mutate({ email })).toEqual({ deletedUserId: id });
  await expectRefusal(users.get.query({ email }), "not_found");
});

test("the recovery tools tell the owner, and are audited under the key", async () => {
  const { id: userId, email } = await quickCustomer(world);
  expect(await users.clearLockout.mutate({ userId, reason })).toMatchObject({ hadRecord: false });
  expect(await users.clearPasskeys.mutate({ userId, reason })).toMatchObject({ wasEnabled: true });
  expect(await users.resetAccess.mutate({ userId, reason })).toMatchObject({ sessionsRevoked: 1 });
  expect(await world.mailTo(email)).toHaveLength(2);
  const byKey = (await world.auditRows({ targetId: userId })).filter(
    (row) => row.actorType === "service" && row.actorId === host.id,
  );
  expect(byKey.map(({ action }) => action)).toEqual([
    "admin_clear_lockout",
    "admin_clear_passkeys",
    "admin_reset_access",
  ]);
});

test("an update that changes nothing needs the scope to read", async () => {
  const { id: userId, email } = await quickCustomer(world, "Ada");
  const { update } = (await hostApp(world, ["users:write"])).api.service.users;
  for (const unchanged of [{}, { displayName: "Ada", role: "user", email }] as const)
    await expectRefusal(update.mutate({ userId, ...unchanged }), "scope_required");
  expect(await update.mutate({ userId, displayName: "Ada L." })).toMatchObject({ displayName: "Ada L." });
  expect(await users.update.mutate({ userId })).toMatchObject({ email });
});
