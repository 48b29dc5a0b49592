import { restRoutes } from "@keyfold/api";
import {
  type Browser,
  bearerOf,
  hostApp,
  minuteMs,
  operatorAccess,
  quickCustomer,
  serviceAccess,
  useWorld,
} from "@keyfold/api/testing";
import { operatorRoles, serviceScopes } from "@keyfold/db";
import { expect, test } from "vitest";
import { useListeners } from "../testing/listeners";

const world = useWorld();
const send = useListeners(world);

const under = (prefix: RegExp) => restRoutes.filter(({ procedure }) => prefix.test(procedure.name));
const [admin, internal, own] = [under(/^operator\./), under(/^service\./), under(/^(auth|gdpr|merge)\./)];
const rolesFor = ({ name }) => operatorAccess[name.slice("operator.".length)];

/** Guards run before the input is read. No change can use this body, and `X` is no valid id or group name. */
async function expectAnswers(browser: Browser, routes: typeof restRoutes, expected: (procedure) => string) {
  const [answers, wanted] = [{}, {}];
  for (const { method, path, procedure } of routes) {
    const form = `${method} ${path.replace(/\{\w+\}/g, "X")}`;
    const reply = await send(browser, form, { body: method === "GET" ? undefined : "7" });
    const reason = reply.json()?.error?.data.reason ?? "invalid_input";
    answers[form] = reason === "invalid_input" ? "admitted" : `${reply.statusCode} ${reason}`;
    wanted[form] = expected(procedure);
  }
  expect(answers).toEqual(wanted);
}

test("the console's routes admit no stranger, customer or service key, and do not exist on the public listener", async () => {
  const customer = Object.assign(await quickCustomer(world), { listener: "operator" });
  customer.cookies.set("keyfold_operator", customer.cookies.get("keyfold_session"));
  customer.headers.origin = undefined;
  for (const caller of [
    world.browser("operator"),
    customer,
    bearerOf(world, (await hostApp(world)).key, "operator"),
  ])
    await expectAnswers(caller, admin, (call) =>
      rolesFor(call) === "anyone" ? "admitted" : "401 unauthenticated",
    );

  const root = await world.operator();
  await expectAnswers(root, [...internal, ...own], () => "404 not_found");
  await expectAnswers(Object.assign(root, { listener: "customer" }), admin, () => "404 not_found");
});

test.each(operatorRoles)(
  "the role %s may do over REST what the table says, and nothing more",
  async (role) => {
    const operator = await world.operator(role);
    const may = (call) => rolesFor(call) === "anyone" || rolesFor(call).includes(role);
    await expectAnswers(operator, admin, (call) => (may(call) ? "admitted" : "403 forbidden"));

    world.advance(5 * minuteMs);
    const changes = admin.filter(({ procedure }) => may(procedure) && procedure.type === "mutation");
    await expectAnswers(operator, changes, ({ name }) =>
      name.startsWith("operator.auth.") ? "admitted" : "403 step_up_required",
    );
  },
);

test("the internal routes need a key with the scope that the table says", async () => {
  await expectAnswers(await quickCustomer(world), internal, () => "401 invalid_service_key");
  for (const scope of serviceScopes)
    await expectAnswers(await hostApp(world, [scope]), internal, ({ name }) =>
      serviceAccess[name] === scope ? "admitted" : "403 scope_required",
    );
});

test("a customer's routes need a session, and the kill switch stops those of auth.*", async () => {
  await expectAnswers(world.browser(), own, ({ guard }) =>
    guard === "public" ? "admitted" : "401 unauthenticated",
  );
  await world.setFlag("auth_disabled", true);
  await expectAnswers(world.browser(), under(/^auth\./), () => "503 auth_disabled");
});
