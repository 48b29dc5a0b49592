import { expect, it } from "vitest";
import { type Browser, minuteMs, outcomes, useWorld } from "../../testing";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";

const world = useWorld();

const fail = (browser: Browser, times: number) =>
  outcomes(Array.from({ length: times }, () => browser.signIn({ badSignature: true })));

it("locks a passkey for 15 minutes at its fifth failure, and keeps the account's sessions", async () => {
  const person = await quickCustomer(world);
  await fail(person, 4);
  await person.signIn();
  await fail(person, 1);

  await expectRefusal(person.signIn(), "locked_out", { httpStatus: 429, retryAfterSeconds: 900 });
  expect(person.replyHeaders.get("retry-after")).toBe("900");
  await expectRefusal(person.stepUp(), "locked_out");
  expect(await person.api.auth.session.get.query()).toMatchObject({ user: { id: person.id } });
});

it("is not prolonged by tries during the lock, and starts afresh after it", async () => {
  const person = await quickCustomer(world);
  await fail(person, 5);
  world.advance(15 * minuteMs - 1);
  expect(await fail(person, 5)).toEqual(Array(5).fill("locked_out"));
  world.advance(1);
  await fail(person, 4);
  expect(await person.signIn()).toMatchObject({ userId: person.id });
});

it("forgets a failure after 15 minutes", async () => {
  const person = await quickCustomer(world);
  await fail(person, 4);
  world.advance(15 * minuteMs);
  await fail(person, 4);
  expect(await person.signIn()).toMatchObject({ userId: person.id });
});

it("locks once under concurrent failures", async () => {
  const person = await quickCustomer(world);
  await fail(person, 12);
  expect(await world.auditRows({ action: "user.locked_out", targetId: person.id })).toHaveLength(1);
});

it("counts a replayed failure once", async () => {
  const person = await quickCustomer(world);
  const response = await person.assertion({ badSignature: true });
  await outcomes(Array.from({ length: 6 }, () => person.api.auth.login.verify.mutate({ response })));
  expect(await person.signIn()).toMatchObject({ userId: person.id });
});

it("cannot be set off by someone who knows only the address", async () => {
  const owner = await quickCustomer(world);
  const stranger = world.browser();
  await stranger.signUp(owner.email);
  await fail(stranger, 6);
  for (let tries = 0; tries < 6; tries++)
    await stranger.api.auth.recovery.start.mutate({ email: owner.email });
  expect(await owner.signIn()).toMatchObject({ userId: owner.id });
});

it("locks each passkey alone, and support clears them all", async () => {
  const [person, admin] = [await quickCustomer(world), await world.operator("admin")];
  await person.addPasskey();
  await person.addPasskey();
  const { passkeys } = person.authenticator;
  for (const [at, passkey] of passkeys.entries())
    await outcomes(Array.from({ length: at ? 5 : 4 }, () => person.signIn({ passkey, badSignature: true })));
  const tryAll = () => outcomes(passkeys.map((passkey) => world.otherBrowserOf(person).signIn({ passkey })));
  expect(await tryAll()).toEqual(["ok", "locked_out", "locked_out"]);

  const { customers } = admin.api.operator;
  expect((await customers.get.query({ userId: person.id })).diagnosis).toMatchObject([{ problem: "locked" }]);
  await customers.clearLockout.mutate({ userId: person.id, reason: "Ticket 7" });
  expect(await tryAll()).toEqual(["ok", "ok", "ok"]);
});

it("honours a lock on the whole account, as the first release stored it", async () => {
  const person = await quickCustomer(world);
  await world.db.$client`
    insert into keyfold.lockouts (user_id, door, failures, locked_until)
    values (${person.id}, 'passkey', '{}', ${world.now.toISOString()}::timestamptz + interval '1 minute')`;
  await expectRefusal(person.signIn(), "locked_out");
  world.advance(minuteMs);
  expect(await person.signIn()).toMatchObject({ userId: person.id });
});

it("locks operators too", async () => {
  const operator = await world.operator();
  await fail(operator, 5);
  await expectRefusal(operator.signIn(), "locked_out");
});
