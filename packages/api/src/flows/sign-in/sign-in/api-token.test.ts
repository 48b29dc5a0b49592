import { expect, it } from "vitest";
import { type Browser, hourMs, minuteMs, useWorld } from "../../../testing";
import { bearerOf, expectRefusal, quickCustomer, secondDevice } from "../../../testing/sign-in";

const world = useWorld();
const sessionOf = (browser: Browser) => browser.api.auth.session.get.query();
const buy = async (browser: Browser) =>
  (await browser.api.auth.apiToken.mutate({ response: await browser.assertion() })).token;

it("lasts 15 minutes, however much it is used", async () => {
  const person = await quickCustomer(world);
  const program = bearerOf(world, await buy(person));
  world.advance(15 * minuteMs - 1);
  expect(await sessionOf(program)).toMatchObject({ user: { id: person.id } });
  world.advance(1);
  await expectRefusal(sessionOf(program), "unauthenticated");
});

it("makes changes with no Origin, and is not listed as a device", async () => {
  const person = await quickCustomer(world);
  const { auth } = bearerOf(world, await buy(person)).api;
  const renamed = await auth.credentials.rename.mutate({
    id: person.authenticator.passkey.id,
    label: "Laptop",
  });
  expect(renamed.label).toBe("Laptop");
  expect(await auth.sessions.list.query()).toMatchObject([{ carrier: "cookie", current: true }]);
});

it("dies when its session signs out or is revoked", async () => {
  const person = await quickCustomer(world);
  const device = await secondDevice(world, person);
  const [own, others] = [bearerOf(world, await buy(person)), bearerOf(world, await buy(device))];
  await person.api.auth.sessions.revokeOthers.mutate();
  await expectRefusal(sessionOf(others), "unauthenticated");
  await sessionOf(own);
  await person.api.auth.logout.mutate();
  await expectRefusal(sessionOf(own), "unauthenticated");
});

it("dies when its session expires", async () => {
  const person = await quickCustomer(world);
  for (const wait of [11 * hourMs, 11 * hourMs, 2 * hourMs - minuteMs]) {
    world.advance(wait);
    await sessionOf(person);
  }
  const program = bearerOf(world, await buy(person));
  world.advance(minuteMs);
  await expectRefusal(sessionOf(program), "unauthenticated");
});

it("is a session of its own, listed and revocable, when bought without one", async () => {
  const person = await quickCustomer(world);
  const program = bearerOf(world, await buy(world.otherBrowserOf(person)));
  const listed = await person.api.auth.sessions.list.query();
  expect(listed.map(({ carrier }) => carrier)).toEqual(["cookie", "bearer"]);
  await person.api.auth.sessions.revoke.mutate({ id: listed[1].id });
  await expectRefusal(sessionOf(program), "unauthenticated");
});

it("costs one assertion by the session's own account", async () => {
  const [person, other] = [await quickCustomer(world), await quickCustomer(world)];
  const { apiToken, login } = person.api.auth;
  await expectRefusal(apiToken.mutate({ response: await other.assertion() }), "wrong_account");
  const response = await person.assertion();
  await apiToken.mutate({ response });
  await expectRefusal(apiToken.mutate({ response }), "invalid_challenge");
  await expectRefusal(login.verify.mutate({ response }), "invalid_challenge");
});

it("does not pass as a cookie or on the console, nor a cookie as a token", async () => {
  const person = await quickCustomer(world);
  const token = await buy(person);
  await expectRefusal(
    bearerOf(world, token, "operator").api.operator.auth.session.query(),
    "unauthenticated",
  );
  await expectRefusal(sessionOf(bearerOf(world, person.cookies.get("keyfold_session")!)), "unauthenticated");
  person.cookies.set("keyfold_session", token);
  await expectRefusal(sessionOf(person), "unauthenticated");
});

it("does not step up the cookie that it was bought with", async () => {
  const person = await quickCustomer(world);
  world.advance(5 * minuteMs);
  const program = bearerOf(world, await buy(person));
  await program.api.auth.credentials.addOptions.mutate();
  await expectRefusal(person.api.auth.credentials.addOptions.mutate(), "step_up_required");
});
