import { randomUUID } from "node:crypto";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import {
  after,
  dumpTables,
  hourMs,
  minuteMs,
  outcomes,
  refusal,
  useWorld,
  withFailingAudit,
} from "../../../testing";
import { enrolByCode, failSignIn } from "../../../testing/support";

const world = useWorld();
let admin, api;
beforeAll(async () => void (api = (admin = await world.operator("admin")).api.operator.customers));
beforeEach(() => admin.signIn());

const on = ({ id }) => ({ userId: id, reason: "Ticket 7" });
const lastSubject = async ({ email }) => (await world.mailTo(email)).at(-1)?.subject;
const in72Hours = () => after(world.now, 72 * hourMs).toISOString();
const tryCode = (email, code = "AAAA-AAAA-AAAA") =>
  world.browser().api.auth.recovery.options.mutate({ email, code });

it.each([
  ["clearLockout", "admin_clear_lockout"],
  ["clearPasskeys", "admin_clear_passkeys"],
  ["resetAccess", "admin_reset_access"],
])("%s needs a reason and a known user, and leaves one audit row and one warning", async (tool, action) => {
  const person = await world.customer();
  await failSignIn(person, 1);
  expect(await refusal(api[tool].mutate({ userId: person.id, reason: " " }))).toMatchObject({
    field: "reason",
  });
  expect(await refusal(api[tool].mutate(on({ id: randomUUID() })))).toMatchObject({ httpStatus: 404 });
  const before = await dumpTables(world.db, ["keyfold.audit_log"]);
  await withFailingAudit(world.db, () => refusal(api[tool].mutate(on(person))));
  expect(await dumpTables(world.db, ["keyfold.audit_log"])).toEqual(before);

  const { auditId } = await api[tool].mutate(on(person));
  expect(await world.auditRows({ action })).toMatchObject([
    { id: auditId, actorId: admin.id, targetId: person.id, context: { reason: "Ticket 7" } },
  ]);
  expect(world.logs.filter(({ message }) => message === action)).toMatchObject([
    { level: "warn", userId: person.id },
  ]);
});

it("clears a lockout, says whether there were failures, and keeps sessions", async () => {
  const person = await world.customer();
  const hadRecord = async () => (await api.clearLockout.mutate(on(person))).hadRecord;
  expect(await hadRecord()).toBe(false);
  await failSignIn(person, 1);
  expect(await hadRecord()).toBe(true);
  await failSignIn(person, 5);
  expect(await refusal(person.signIn())).toMatchObject({ reason: "locked_out" });
  expect(await hadRecord()).toBe(true);
  expect((await person.api.auth.session.get.query()).user.id).toBe(person.id);
  await person.signIn();
});

describe("clearing passkeys", () => {
  it("lets an open session enrol once with no step-up, which restricts the account", async () => {
    const person = await world.customer();
    const other = world.otherBrowserOf(person);
    await other.signIn();
    expect(await api.clearPasskeys.mutate(on(person))).toMatchObject({
      wasEnabled: true,
      sessionsRevoked: 0,
    });
    expect(await api.clearPasskeys.mutate(on(person))).toMatchObject({ wasEnabled: false });
    expect(await lastSubject(person)).toMatch(/passkeys .* were removed/);
    expect(await refusal(person.signIn())).toMatchObject({ reason: "unknown_passkey" });

    world.advance(10 * minuteMs);
    const { addOptions, addVerify } = other.api.auth.credentials;
    const { options } = await addOptions.mutate();
    await person.addPasskey();
    expect((await person.api.auth.session.get.query()).restrictedUntil).toBe(in72Hours());
    expect(await lastSubject(person)).toMatch(/has a new passkey/);

    const late = addVerify.mutate({ response: other.authenticator.create(options) });
    expect(await outcomes([late, addOptions.mutate()])).toEqual(["step_up_required", "step_up_required"]);
  });

  it("ends the sessions too when asked", async () => {
    const person = await world.customer();
    expect(await api.clearPasskeys.mutate({ ...on(person), endSessions: true })).toMatchObject({
      sessionsRevoked: 1,
    });
    expect(await refusal(person.addPasskey())).toMatchObject({ reason: "unauthenticated" });
  });
});

describe("a reset code", () => {
  it("is stored only as argon2id, ends every session, and enrols one passkey beside the others", async () => {
    const person = await world.customer();
    const { code, ...result } = await api.resetAccess.mutate(on(person));
    expect(code).toMatch(/^\w{4}-\w{4}-\w{4}$/);
    expect(result).toMatchObject({
      sessionsRevoked: 1,
      expiresAt: after(world.now, 30 * minuteMs).toISOString(),
    });
    expect(await refusal(person.api.auth.session.get.query())).toMatchObject({ reason: "unauthenticated" });
    expect(await lastSubject(person)).toMatch(/issued a code/);
    const stored = JSON.stringify([await dumpTables(world.db), world.logs, world.mailServer.received]);
    expect(stored).toContain("$argon2id$");
    expect(stored).not.toMatch(new RegExp(code.replaceAll("-", "-?")));

    await failSignIn(person, 5);
    const { options } = await tryCode(person.email, code);
    expect(options.excludeCredentials).toHaveLength(1);
    const fresh = world.browser();
    expect(await enrolByCode(fresh, person.email, code.toLowerCase().replaceAll("-", " "))).toMatchObject({
      restrictedUntil: in72Hours(),
    });
    expect(fresh.cookies.size).toBe(0);
    expect(await lastSubject(person)).toMatch(/has a new passkey/);
    expect(await outcomes([fresh.signIn(), person.signIn(), tryCode(person.email, code)])).toEqual([
      "ok",
      "ok",
      "invalid_code",
    ]);
  });

  it("works only with its own address, until it is replaced or 30 minutes pass", async () => {
    const [person, other] = [await world.customer(), await world.customer()];
    const [old, { code }] = [
      await api.resetAccess.mutate(on(person)),
      await api.resetAccess.mutate(on(person)),
    ];
    expect(
      await outcomes([
        tryCode(other.email, code),
        tryCode(person.email, old.code),
        tryCode(person.email, code),
      ]),
    ).toEqual(["invalid_code", "invalid_code", "ok"]);
    world.advance(30 * minuteMs);
    expect(await refusal(tryCode(person.email, code))).toMatchObject({ reason: "invalid_code" });
  });

  it("locks its own door after five guesses, parallel or not, and an unknown address answers alike", async () => {
    const person = await world.customer();
    const { code } = await api.resetAccess.mutate(on(person));
    async function sixGuesses(email) {
      const refused = await Promise.all(Array.from({ length: 6 }, () => refusal(tryCode(email))));
      return refused.map((each) => ({ ...each, requestId: "" })).sort((a, b) => a.httpStatus - b.httpStatus);
    }
    const known = await sixGuesses(person.email);
    expect(known.map(({ reason }) => reason)).toEqual([...Array(5).fill("invalid_code"), "locked_out"]);
    const unknown = world.newAddress();
    expect(await sixGuesses(unknown)).toEqual(known);

    // A stranger's sign-up makes an account at one address and not at the other, and must unlock neither.
    for (const email of [person.email, unknown]) {
      await world.browser().signUp(email);
      expect(await outcomes([tryCode(email)]), email).toEqual(["locked_out"]);
    }

    expect(await outcomes([tryCode(person.email, code), person.signIn()])).toEqual(["locked_out", "ok"]);
    expect((await api.get.query({ userId: person.id })).diagnosis).toMatchObject([
      { problem: "code_locked" },
    ]);
    await api.clearLockout.mutate(on(person));
    await enrolByCode(world.browser(), person.email, code);
  });

  it("verifies no address, and lets no stranger's passkey in with the verification", async () => {
    const [stranger, owner, email] = [world.browser(), world.browser(), world.newAddress()];
    const { userId } = await stranger.signUp(email);
    const { code } = await api.resetAccess.mutate(on({ id: userId }));
    expect(await enrolByCode(owner, email, code)).toMatchObject({ needsEmailVerification: true });
    expect(await refusal(owner.signIn())).toMatchObject({ reason: "email_not_verified" });
    await owner.api.auth.email.verify.mutate({
      token: await world.tokenFor(email),
      response: await owner.assertion(),
    });
    expect(await outcomes([owner.signIn(), stranger.signIn()])).toEqual(["ok", "unknown_passkey"]);
  });

  it("names the field that is missing", async () => {
    const call = world.browser().api.auth.recovery.options.mutate({ email: world.newAddress() });
    expect(await refusal(call)).toMatchObject({ httpStatus: 400, field: "code" });
  });
});
