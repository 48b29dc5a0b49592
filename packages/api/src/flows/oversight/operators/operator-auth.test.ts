import { operators, users } from "@keyfold/db";
import { beforeEach, describe, expect, it } from "vitest";
import { hourMs, minuteMs, outcomes, useWorld } from "../../../testing";
import { bearerOf, copyCookies, expectRefusal, oneWinner, quickCustomer } from "../../../testing/sign-in";
import { bootstrapOperator, hasOperator } from "./bootstrap-operator";

const world = useWorld();

async function bootstrap(email = world.newAddress()) {
  const { url } = await bootstrapOperator(world.services, email);
  expect(url).toMatch(/^http:\/\/localhost:3001\/enroll#token=/);
  return url.split("#token=")[1];
}

async function startEnrolling(token: string) {
  const browser = world.browser("operator");
  const { enrollOptions, enroll } = browser.api.operator.auth;
  const response = browser.authenticator.create((await enrollOptions.mutate({ token })).options);
  return { browser, finish: () => enroll.mutate({ response }) };
}

it("finds nobody in a new database", async () => {
  expect([await world.db.$count(operators), await world.db.$count(users)]).toEqual([0, 0]);
});

describe("bootstrap", () => {
  beforeEach(async () => {
    await world.db.delete(operators);
  });

  it("enrols a superadmin without signing them in, and then refuses", async () => {
    const token = await bootstrap(" Root@Example.com");
    expect(await hasOperator(world.services)).toBe(false);
    const { browser, finish } = await startEnrolling(token);
    const { operatorId } = await finish();
    expect(browser.cookies.size).toBe(0);

    expect(await browser.signIn()).toEqual({ userId: operatorId, role: "superadmin" });
    expect((await browser.api.operator.auth.session.query()).user.email).toBe("root@example.com");
    expect(await hasOperator(world.services)).toBe(true);
    await expectRefusal(startEnrolling(token), "invalid_token");
    await expect(bootstrap()).rejects.toMatchObject({ reason: "already_bootstrapped" });
  });

  it("names a bad address", async () => {
    await expect(bootstrap("root")).rejects.toThrow("email: must be an email address");
  });

  it("replaces an earlier link, even during its prompt", async () => {
    const early = await startEnrolling(await bootstrap());
    await bootstrap();
    await expectRefusal(early.finish(), "invalid_token");
  });

  it("makes a link that lasts 72 hours, and that the customer app refuses", async () => {
    const token = await bootstrap();
    await expectRefusal(world.browser().recover(token), "invalid_token");
    world.advance(72 * hourMs - 1);
    await startEnrolling(token);
    world.advance(1);
    await expectRefusal(startEnrolling(token), "invalid_token");
  });

  it("lets exactly one of several concurrent enrolments win", async () => {
    const token = await bootstrap();
    const rivals = await Promise.all(Array.from({ length: 6 }, () => startEnrolling(token)));
    expect((await outcomes(rivals.map(({ finish }) => finish()))).sort()).toEqual(
      oneWinner(6, "invalid_token"),
    );
    expect((await outcomes(rivals.map(({ browser }) => browser.signIn()))).sort()).toEqual(
      oneWinner(6, "unknown_passkey"),
    );
  });

  it("leaves one live link after concurrent runs", async () => {
    const tokens = await Promise.all(Array.from({ length: 5 }, () => bootstrap()));
    expect((await outcomes(tokens.map(startEnrolling))).sort()).toEqual(oneWinner(5, "invalid_token"));
  });

  it("never succeeds together with an enrolment under way", async () => {
    for (let headStart = 0; headStart < 10; headStart++) {
      await world.db.delete(operators);
      const { finish } = await startEnrolling(await bootstrap());
      // Each round trip starts the second run one statement further into the enrolment.
      const rerun = async () => {
        for (let trip = 0; trip < 2 * headStart; trip++) await world.db.$client`select`;
        return bootstrap();
      };
      const ended = await Promise.allSettled([finish(), rerun()]);
      expect(ended.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
      expect(await world.db.$count(operators)).toBe(1);
    }
  });
});

describe("an operator's session", () => {
  it("reports the role's permissions, steps up, buys a token and signs out", async () => {
    const operator = await world.operator("auditor");
    const { auth } = operator.api.operator;
    const { permissions } = await auth.session.query();
    expect(permissions).toContain("customers:read");
    expect(permissions).not.toContain("team:manage");

    world.advance(10 * minuteMs);
    await operator.stepUp();
    expect((await auth.session.query()).verifiedAt).toBe(world.now.toISOString());
    const { token } = await auth.apiToken.mutate({ response: await operator.assertion() });
    const { session } = bearerOf(world, token, "operator").api.operator.auth;
    expect((await session.query()).user.id).toBe(operator.id);

    await auth.logout.mutate();
    await expectRefusal(auth.session.query(), "unauthenticated");
    await expectRefusal(session.query(), "unauthenticated");
  });

  it("is no customer's session, nor the reverse, under either cookie name", async () => {
    const [operator, customer] = [await world.operator(), await quickCustomer(world)];
    expect([...operator.cookies.keys()]).toEqual(["keyfold_operator"]);
    const [asCustomer, asOperator] = [world.browser(), world.browser("operator")];
    for (const name of ["keyfold_session", "keyfold_operator"]) {
      asCustomer.cookies.set(name, operator.cookies.get("keyfold_operator")!);
      asOperator.cookies.set(name, customer.cookies.get("keyfold_session")!);
    }
    await expectRefusal(asCustomer.api.auth.session.get.query(), "unauthenticated");
    await expectRefusal(asOperator.api.operator.customers.list.query({}), "unauthenticated");
  });

  it("works on the console's listener alone, where customers' calls do not", async () => {
    const operator = await world.operator();
    const { api } = Object.assign(copyCookies(world, operator), { listener: "customer" });
    await expectRefusal(api.operator.auth.session.query(), "not_found");
    await expectRefusal(world.browser().api.operator.auth.loginOptions.mutate(), "not_found");
    await expectRefusal(operator.api.auth.login.options.mutate(), "not_found");
  });

  it("ends when the operator is disabled", async () => {
    const operator = await world.operator();
    await world.db.$client`update keyfold.operators set status = 'disabled' where id = ${operator.id}`;
    await expectRefusal(operator.api.operator.auth.session.query(), "unauthenticated");
    await expectRefusal(operator.signIn(), "account_suspended");
  });
});
