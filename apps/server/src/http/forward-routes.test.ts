import { configSchema, groupCommands } from "@keyfold/api";
import { bearerOf, type Browser, minuteMs, quickCustomer, useWorld } from "@keyfold/api/testing";
import { expect, test } from "vitest";
import { useListeners } from "../testing/listeners";

const [wiki, charts] = ["https://wiki.example.com", "https://charts.example.org"];
const vault = "https://vault.example.com";
const world = useWorld({
  config: {
    forwardAuth: { origins: [wiki, `${charts}/`, vault], groups: { [`${vault}/`]: ["ops", "audit"] } },
  },
});
const send = useListeners(world);

/** What a proxy asks about a request. `jar` holds the browser's cookies for the app's host, which lack Keyfold's. */
function ask(jar: Browser, address: string, headers = {}, redirect = true) {
  const { origin } = new URL(address);
  return send(jar, `GET /api/auth/forward?app=${origin}&redirect=${redirect}`, {
    headers: { accept: "text/html", "x-forwarded-uri": address.slice(origin.length), ...headers },
  });
}

/** Sets out from the app, and returns the address, with its code, that Keyfold sends the person back to. */
async function trip(jar: Browser, person: Browser, address: string) {
  const { pathname, search } = new URL((await ask(jar, address)).headers.location);
  return (await send(person, `GET ${pathname}${search}`)).headers.location;
}

test("a cookie or an API token gets identity headers that are plain ASCII for any name, and anything else 401", async () => {
  const name = 'Zoë "李" 100%, 🙂';
  const person = await quickCustomer(world, name);
  await world.db.$client`update keyfold.users set email = ${"zoë%+x@example.com"} where id = ${person.id}`;
  const { token } = await person.api.auth.apiToken.mutate({ response: await person.assertion() });
  for (const caller of [person, bearerOf(world, token)]) {
    const { statusCode, headers } = await send(caller, "GET /api/auth/forward");
    expect(statusCode).toBe(200);
    expect(headers).toMatchObject({
      "x-keyfold-user-id": person.id,
      "x-keyfold-email": "zo%C3%AB%25+x@example.com",
      "x-keyfold-name": encodeURIComponent(name),
      "x-keyfold-role": "user",
      "x-keyfold-groups": "",
      "x-keyfold-restricted": "false",
      "cache-control": "no-store",
    });
  }
  expect((await send(world.browser(), "GET /api/auth/forward")).statusCode).toBe(401);
  const notPages = [{ accept: "application/json" }, { "x-forwarded-method": "POST" }];
  for (const headers of notPages)
    expect((await ask(world.browser(), `${wiki}/`, headers)).statusCode).toBe(401);
  expect((await ask(world.browser(), `${wiki}/`, {}, false)).statusCode).toBe(401);
});

test("a pass opens its own app and nothing else, for as long as the session lasts", async () => {
  const [person, jar] = [await quickCustomer(world), world.browser()];
  const page = `${wiki}//a%20b?q=1&r=%2F`;
  const back = await trip(jar, person, page);
  const arrival = await ask(jar, back);
  expect(arrival.headers.location).toBe(page);
  expect(arrival.headers["set-cookie"][0]).toMatch(/^__Host-keyfold_pass=.*HttpOnly; Secure; SameSite=Lax$/);
  await person.stepUp();
  expect((await ask(jar, page)).headers["x-keyfold-user-id"]).toBe(person.id);

  expect((await ask(jar, `${charts}/`, {}, false)).statusCode).toBe(401);
  const pass = jar.cookies.get("__Host-keyfold_pass");
  expect((await send(bearerOf(world, pass), "GET /api/auth/session")).statusCode).toBe(401);
  await world.setFlag("auth_disabled", true);
  expect((await ask(jar, page)).statusCode).toBe(503);
  await world.setFlag("auth_disabled", false);
  await person.api.auth.logout.mutate();
  expect((await ask(jar, page, {}, false)).statusCode).toBe(401);
});

test("a code works for a minute, at its own app, in the browser that set out", async () => {
  const [person, jar, stranger] = [await quickCustomer(world), world.browser(), world.browser()];
  const back = await trip(jar, person, `${wiki}/`);
  await ask(stranger, `${wiki}/`);
  expect((await ask(stranger, back)).statusCode).toBe(400);
  expect((await ask(world.browser(), back)).statusCode).toBe(400);
  expect((await ask(jar, back.replace(wiki, charts))).statusCode).toBe(400);
  world.advance(minuteMs);
  expect((await ask(jar, back)).statusCode).toBe(400);
});

test("a code is sent to one fixed path, which leads nowhere but into the app", async () => {
  const [person, jar] = [await quickCustomer(world), world.browser()];
  const back = new URL(await trip(jar, person, `${wiki}/public/redirect?to=elsewhere`));
  expect(back.origin + back.pathname).toBe(`${wiki}/keyfold-return`);
  back.searchParams.set("to", ".evil.example/");
  expect((await ask(jar, back.href)).headers.location).toBe(`${wiki}/`);
});

test("signing in returns only to a listed origin, and only a cookie's session earns a code", async () => {
  const person = await quickCustomer(world);
  const start = (browser: Browser, returnTo: string) =>
    send(browser, `GET /api/auth/forward/start?${new URLSearchParams({ returnTo, state: "s".repeat(43) })}`);
  const elsewhere = [
    "",
    "/a",
    "//wiki.example.com",
    `${wiki}.evil.example/`,
    `${wiki}@evil.example/`,
    `${wiki}:8443/`,
  ];
  for (const returnTo of [
    ...elsewhere,
    "http://wiki.example.com/",
    "https://me@wiki.example.com/",
    `blob:${wiki}/a`,
    "javascript:1",
  ])
    expect((await start(person, returnTo)).json().error.data.reason, returnTo).toBe("return_not_allowed");
  expect((await ask(person, "https://evil.example/")).statusCode).toBe(400);

  const { token } = await person.api.auth.apiToken.mutate({ response: await person.assertion() });
  for (const caller of [world.browser(), bearerOf(world, token)])
    expect((await start(caller, wiki)).headers.location).toMatch(
      /^\/sign-in\?next=%2Fapi%2Fauth%2Fforward%2Fstart/,
    );
});

test("an origin with groups admits only their members, by pass or by cookie, and says whom to ask", async () => {
  const [person, jar] = [await quickCustomer(world), world.browser()];
  for (const name of ["ops", "all"])
    await groupCommands.create(world.services, { name, contact: `${name} desk` });
  await groupCommands.add(world.services, { name: "all", userId: person.id });
  await ask(jar, await trip(jar, person, `${vault}/`));
  for (const caller of [jar, person]) {
    const { statusCode, body } = await ask(caller, `${vault}/`, { "x-keyfold-groups": "ops" });
    expect([statusCode, body]).toEqual([403, expect.stringContaining("ask: ops desk")]);
    expect(body).toContain(`url=http://localhost:3000/members-only?app=${encodeURIComponent(vault)}"`);
  }
  expect((await ask(jar, `${vault}/`, { accept: "*/*" })).json().error.data.reason).toBe("not_a_member");
  const { inspectOrigin } = person.api.auth.apps;
  expect(await inspectOrigin.query({ origin: vault })).toMatchObject({
    admitted: false,
    contacts: ["ops desk"],
  });
  await expect(inspectOrigin.query({ origin: "https://else.example" })).rejects.toThrow("not allowed");

  await groupCommands.add(world.services, { name: "ops", userId: person.id });
  expect((await ask(jar, `${vault}/`)).headers["x-keyfold-groups"]).toBe("all,ops");
  await groupCommands.delete(world.services, { name: "ops" });
  expect((await ask(jar, `${vault}/`)).statusCode).toBe(403);
  expect((await ask(person, `${wiki}/`)).statusCode).toBe(200);
});

test("groups for an origin that is not listed stop the start, since the real one would be open", () => {
  const forwardAuth = { origins: [vault], groups: { "https://valut.example.com": ["ops"] } };
  expect(() => configSchema.parse({ forwardAuth })).toThrow("must be one of forwardAuth.origins");
});
