import { afterEach, expect, it } from "vitest";
import { checkSession } from "../../flows/sign-in/sessions/get-session";
import { Browser, secondMs, useWorld } from "../../testing";
import { callWithText, procedures } from "../../testing/router-walk";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";

const world = useWorld();
afterEach(() => world.setFlag("auth_disabled", false));

it("makes every auth call a logged 503 by the setting, which no flag overrides", async () => {
  await world.setFlag("auth_disabled", false);
  const browser = new Browser(await world.anotherInstance({ site: { authDisabled: true } }), "customer");
  const authCalls = procedures.filter(({ path }) => path.startsWith("auth."));
  expect(authCalls.length).toBeGreaterThan(20);
  for (const procedure of authCalls) {
    const { status, error } = await callWithText(browser, procedure, "{}");
    expect([procedure.path, status, error?.data.reason]).toEqual([procedure.path, 503, "auth_disabled"]);
    expect(world.logs.at(-1)).toMatchObject({ level: "warn", requestId: error?.data.requestId });
  }
});

it("reaches another instance by the flag within two seconds, and ends no session", async () => {
  const person = await quickCustomer(world);
  person.services = await world.anotherInstance();
  await person.api.auth.session.get.query();

  await world.setFlag("auth_disabled", true);
  world.advance(2 * secondMs);
  await expectRefusal(person.api.auth.session.get.query(), "auth_disabled");
  await expect(checkSession(person.services, person.incoming())).rejects.toMatchObject({ status: 503 });
  expect(await person.api.app.info.query()).toMatchObject({ authDisabled: true });

  await world.setFlag("auth_disabled", false);
  world.advance(2 * secondMs);
  expect(await person.api.auth.session.get.query()).toMatchObject({ user: { id: person.id } });
});

it("leaves the console working", async () => {
  const { id } = await quickCustomer(world);
  await world.setFlag("auth_disabled", true);
  const operator = await world.operator();
  expect((await operator.api.operator.customers.list.query({ search: id })).items).toHaveLength(1);
});
