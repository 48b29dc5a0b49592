import { expect, it } from "vitest";
import { type Browser, minuteMs, outcomes, useWorld } from "../../testing";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";

const world = useWorld();

const fail = (browser: Browser, times: number) =>
  outcomes(Array.from({ length: times }, () => browser.signIn({ badSignature: true })));

it("locks every passkey of the account for 15 minutes at the fifth failure, and keeps its sessions", async () => {
  const person = await quickCustomer(world);
  const { passkey } = person.authenticator;
  await person.addPasskey();
  await fail(person, 4);
  await person.signIn();
  await fail(person, 1);

  await expectRefusal(person.signIn({ passkey }), "locked_out", { httpStatus: 429, retryAfterSeconds: 900 });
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

it("locks operators too", async () => {
  const operator = await world.operator();
  await fail(operator, 5);
  await expectRefusal(operator.signIn(), "locked_out");
});
