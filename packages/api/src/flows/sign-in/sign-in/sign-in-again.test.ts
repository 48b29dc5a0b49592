import { expect, it } from "vitest";
import {
  bearerOf,
  type Browser,
  copyCookies,
  outcomes,
  quickCustomer,
  refusal,
  secondDevice,
  useWorld,
  withFailingAudit,
} from "../../../testing";

const world = useWorld();

const standing = (...browsers: Browser[]) =>
  outcomes(
    browsers.map(({ api, listener }) =>
      (listener === "customer" ? api.auth.session.get : api.operator.auth.session).query(),
    ),
  );

it.each([
  ["a customer", () => quickCustomer(world)],
  ["an operator", () => world.operator()],
])("ends the earlier session of %s in that browser, with its API token, and no other", async (_who, make) => {
  const person = await make();
  const [copy, device] = [copyCookies(world, person), await secondDevice(world, person)];
  const { auth } = person.listener === "customer" ? person.api : person.api.operator;
  const { token } = await auth.apiToken.mutate({ response: await person.assertion() });
  const program = bearerOf(world, token, person.listener);

  await refusal(person.signIn({ badSignature: true }));
  expect(await standing(copy, program)).toEqual(["ok", "ok"]);

  await person.signIn();
  expect(await standing(copy, program, person, device)).toEqual([
    "unauthenticated",
    "unauthenticated",
    "ok",
    "ok",
  ]);
  const [first] = await world.auditRows({ action: "session.issue", targetId: person.id });
  expect(await world.auditRows({ action: "session.replaced", targetId: person.id })).toMatchObject([
    { actorId: person.id, context: { sessionId: first.context.sessionId } },
  ]);
});

it("ends another account's session too, which would otherwise be out of its owner's sight", async () => {
  const [ada, bo] = [await quickCustomer(world), await quickCustomer(world)];
  const copy = copyCookies(world, ada);
  await ada.signIn({ passkey: bo.authenticator.passkey });
  expect(await standing(copy, ada, bo)).toEqual(["unauthenticated", "ok", "ok"]);
  expect(await world.auditRows({ action: "session.replaced", targetId: ada.id })).toHaveLength(1);
});

it("leaves the browser its earlier session when the end of that cannot be audited", async () => {
  const person = await quickCustomer(world);
  const cookies = new Map(person.cookies);
  await withFailingAudit(world.db, () => refusal(person.signIn()), "session.replaced");
  expect(person.cookies).toEqual(cookies);
  expect(await standing(person)).toEqual(["ok"]);
});
