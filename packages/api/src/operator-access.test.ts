import { operatorRoles } from "@keyfold/db";
import { beforeAll, describe, expect, test } from "vitest";
import { appRouter } from "./router";
import { type Browser, minuteMs, type Person, useWorld } from "./testing";
import { operatorAccess } from "./testing/operator-access";

const world = useWorld();

const procedures = Object.entries(appRouter._def.procedures)
  .filter(([path]) => path.startsWith("operator."))
  .map(([path, { _def }]) => ({ name: path.slice("operator.".length), isChange: _def.type === "mutation" }));

/** Guards run before the input is read, so a call that gets as far as refusing this input has passed them all. */
const unusableInput = JSON.stringify("not an object");

async function attempt(browser: Browser, { name, isChange }) {
  const url = `http://localhost/trpc/operator.${name}`;
  const reply = await browser.fetch(
    isChange
      ? new Request(url, {
          method: "POST",
          body: unusableInput,
          headers: { "content-type": "application/json" },
        })
      : new Request(`${url}?input=${encodeURIComponent(unusableInput)}`),
  );
  const { reason } = (await reply.json()).error?.data ?? {};
  return reason === "invalid_input" ? "admitted" : `${reply.status} ${reason}`;
}

async function expectAnswers(browser: Browser, expected: (procedure) => string) {
  const answers = {};
  for (const procedure of procedures) answers[procedure.name] = await attempt(browser, procedure);
  expect(answers).toEqual(Object.fromEntries(procedures.map((each) => [each.name, expected(each)])));
}

const asStranger = ({ name }) => (operatorAccess[name] === "anyone" ? "admitted" : "401 unauthenticated");
const may = (role, name) => operatorAccess[name] === "anyone" || operatorAccess[name]?.includes(role);

function browserWith(listener: Browser["listener"], cookies: Iterable<[string, string]>) {
  const browser = world.browser(listener);
  for (const [name, value] of cookies) browser.cookies.set(name, value);
  return browser;
}

test("the table in testing/operator-access.ts lists every operator procedure, and no other", () => {
  expect(Object.keys(operatorAccess).sort()).toEqual(procedures.map(({ name }) => name).sort());
});

test("nobody gets further than signing in", () => expectAnswers(world.browser("operator"), asStranger));

test("nor does a customer, by cookie, by that cookie under the console's name, or by API token", async () => {
  const customer = await world.customer();
  const session = customer.cookies.get("keyfold_session");
  expect(session).toBeTruthy();
  await expectAnswers(
    browserWith("operator", [...customer.cookies, ["keyfold_operator", session]]),
    asStranger,
  );

  const { token } = await customer.api.auth.apiToken.mutate({ response: await customer.assertion() });
  const script = world.browser("operator");
  script.headers.authorization = `Bearer ${token}`;
  await expectAnswers(script, asStranger);
});

test("on the customer listener nothing exists, even for a superadmin", async () => {
  const { cookies } = await world.operator("superadmin");
  await expectAnswers(browserWith("customer", cookies), () => "404 not_found");
});

describe.each(operatorRoles)("the role %s", (role) => {
  let operator: Person;
  beforeAll(async () => void (operator = await world.operator(role)));

  test("may do what the table says, and each refusal is audited", async () => {
    await expectAnswers(operator, ({ name }) => (may(role, name) ? "admitted" : "403 forbidden"));
    const denied = (await world.auditRows({ action: "operator.denied" })).filter(
      (row) => row.actorId === operator.id,
    );
    expect(denied.map(({ context }) => context.procedure)).toEqual(
      procedures.filter(({ name }) => !may(role, name)).map(({ name }) => `operator.${name}`),
    );
  });

  test("can read, but change nothing, five minutes after the last passkey", async () => {
    world.advance(5 * minuteMs);
    await expectAnswers(operator, ({ name, isChange }) => {
      if (!may(role, name)) return "403 forbidden";
      return isChange && !name.startsWith("auth.") ? "403 step_up_required" : "admitted";
    });
  });
});
