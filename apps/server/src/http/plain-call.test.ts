import { proceduresByName } from "@keyfold/api";
import { type Browser, quickCustomer, useWorld } from "@keyfold/api/testing";
import { afterAll, describe, expect, it, vi } from "vitest";
import { useListeners } from "../testing/listeners";

const world = useWorld({ config: { limits: { perAddress: { calls: 1 } } } });
const send = useListeners(world);

/** Only the adapter makes a fetch `Response`, so this tells which way a call went. */
const adapterReplies = vi.spyOn(Response.prototype, "text");
afterAll(() => adapterReplies.mockRestore());

/** A query parameter that tRPC ignores is enough to send a call through its HTTP adapter. */
async function call(way: "plain" | "adapter", browser: Browser, name: string, input?: unknown) {
  const text = input === undefined ? "" : JSON.stringify(input);
  const isQuery = proceduresByName.get(name)?.type === "query";
  const query = [
    isQuery && text && `input=${encodeURIComponent(text)}`,
    way === "adapter" && "unused",
  ].filter(Boolean);
  const url = `/trpc/${name}${query.length ? "?" : ""}${query.join("&")}`;

  adapterReplies.mockClear();
  const reply = await send(browser, `${isQuery ? "GET" : "POST"} ${url}`, {
    body: isQuery ? undefined : text,
  });
  expect(adapterReplies, `${way} ${name}`).toHaveBeenCalledTimes(way === "adapter" ? 1 : 0);
  const { date: _date, "x-request-id": id, ...headers } = reply.headers;
  return { status: reply.statusCode, headers, body: reply.body.replace(String(id), "<request id>") };
}

async function expectAlike(status: number | undefined, browser: Browser, name: string, input?: unknown) {
  const plain = await call("plain", browser, name, input);
  expect(plain, name).toEqual(await call("adapter", browser, name, input));
  if (status) expect(plain.status, name).toBe(status);
}

describe("a plain call gets the same bytes as one through tRPC's adapter", () => {
  it("for every procedure, when it is refused", async () => {
    for (const name of proceduresByName.keys()) await expectAlike(undefined, world.browser(), name, 7);
  });

  it("for results, and for input that is wrong in its details", async () => {
    const person = await quickCustomer(world, 'Zoë "<😀>" \\');
    for (const input of [undefined, null, {}, { "é +%&=": "😀" }])
      await expectAlike(200, person, "auth.session.get", input);
    await expectAlike(200, person, "auth.credentials.list");
    await expectAlike(200, person, "auth.credentials.rename", {
      id: person.authenticator.passkey.id,
      label: "é",
    });
    await expectAlike(400, person, "auth.credentials.rename", { id: "é", label: 7 });
    await expectAlike(400, person, "auth.credentials.rename");
    await expectAlike(400, person, "gdpr.activity", { limit: "a+b c" });
  });

  it("for cookies, Retry-After, a foreign origin and the kill switch", async () => {
    const browser = world.browser();
    await expectAlike(200, browser, "auth.logout");
    const address = { email: world.newAddress() };
    await browser.api.auth.recovery.start.mutate(address);
    await expectAlike(429, browser, "auth.recovery.start", address);
    browser.headers.origin = "https://elsewhere.example";
    await expectAlike(403, browser, "auth.login.options");
    await world.setFlag("auth_disabled", true);
    await expectAlike(503, browser, "auth.session.get");
    await world.setFlag("auth_disabled", false);
  });
});

describe("tRPC's adapter still answers", () => {
  it.each([
    ["GET /trpc/auth.session.get?batch=1", undefined, 401],
    ["GET /trpc/auth.session.get?input=%E0%A4", undefined, 401],
    ["GET /trpc/auth.logout", undefined, 405],
    ["POST /trpc/auth.session.get", "{}", 405],
    ["POST /trpc/auth.login.options", "{", 400],
    ["GET /trpc/constructor", undefined, 404],
  ])("%s", async (form, body, status) => {
    adapterReplies.mockClear();
    expect((await send(world.browser(), form, { body })).statusCode).toBe(status);
    expect(adapterReplies).toHaveBeenCalledOnce();
  });
});
