import { type Browser, hostApp, mergeHost, quickCustomer, startMerge, useWorld } from "@keyfold/api/testing";
import { expect, test } from "vitest";
import { useListeners } from "../testing/listeners";

const world = useWorld({
  ...mergeHost,
  config: { ...mergeHost.config, limits: { perAddress: { calls: 3 } } },
});
const send = useListeners(world);
const reason = "They rang";

/** `form` is the method, the path, and the status where it is not 200. */
const callsBy = (browser: Browser) => async (form: string, body?: unknown) => {
  const reply = await send(browser, form, { body });
  expect(reply.statusCode, `${form} ${reply.body}`).toBe(Number(form.split(" ")[2] ?? 200));
  return reply.body ? reply.json() : undefined;
};

test("a customer's whole life runs over REST", async () => {
  const [person, email] = [world.browser(), world.newAddress()];
  const call = callsBy(person);
  const created = ({ options }) => ({ response: person.authenticator.create(options) });
  const asserted = async (form = "POST /api/auth/login/options") => ({
    response: person.authenticator.get((await call(form)).options),
  });
  const signIn = async () => call("POST /api/auth/login/verify", await asserted());

  const begun = await call("POST /api/auth/register/options 202", { email, displayName: "Ada" });
  const { userId } = await call("POST /api/auth/register/verify", created(begun));
  await call("POST /api/auth/email/resend 202", { email });
  await call("POST /api/auth/email/verify", { token: await world.tokenFor(email) });
  await signIn();
  await call("POST /api/auth/session/refresh", await asserted("POST /api/auth/session/options"));
  expect(await call("GET /api/auth/session")).toEqual(await person.api.auth.session.get.query());
  expect(await call("POST /api/auth/api-token", await asserted())).toHaveProperty("token");
  await call("POST /api/auth/sessions/revoke-others");
  await world.otherBrowserOf(person).signIn();
  const other = (await call("GET /api/auth/sessions")).at(-1);
  await call(`DELETE /api/auth/sessions/${other.id}`);

  const spare = world.browser().authenticator;
  const { options } = await call("POST /api/auth/credentials/add/options");
  const { id } = await call("POST /api/auth/credentials/add/verify", { response: spare.create(options) });
  await call(`PATCH /api/auth/credentials/${id}`, { label: "Spare", id: "the path wins" });
  expect(await call("GET /api/auth/credentials")).toContainEqual(
    expect.objectContaining({ id, label: "Spare" }),
  );
  await call(`DELETE /api/auth/credentials/${id}`);

  await call("PATCH /api/gdpr/profile", { displayName: "Ada King" });
  const { exportId } = await call("POST /api/gdpr/export");
  expect(await call("GET /api/gdpr/export")).toMatchObject([{ id: exportId }]);
  expect(await call("GET /api/gdpr/retention")).toEqual(await person.api.gdpr.retention.query());
  expect((await call("GET /api/gdpr/activity?limit=2")).items).toHaveLength(2);
  await world.runQueue();
  await call("POST /api/gdpr/erase");
  await call("POST /api/gdpr/erase/cancel", { token: await world.tokenFor(email), ...(await asserted()) });
  await signIn();
  await call("POST /api/auth/logout");
  await call("GET /api/auth/session 401");

  await call("POST /api/auth/recovery/start 202", { email });
  const recovery = await call("POST /api/auth/recovery/options", { token: await world.tokenFor(email) });
  expect(await call("POST /api/auth/recovery/complete", created(recovery))).toMatchObject({ userId });

  const invitee = world.newAddress();
  await callsBy(await world.operator())("POST /api/admin/invitations", { email: invitee });
  const invitation = await call("POST /api/auth/invite/options", { token: await world.tokenFor(invitee) });
  await call("POST /api/auth/invite/accept", created(invitation));
});

test("so do a merge, its reversal and its cancellation", async () => {
  const merge = await startMerge(world);
  const { mergeId, codes } = merge;
  const [primary, secondary, colleague, byLink] = [
    merge.primary,
    merge.secondary,
    merge.colleague,
    world.browser(),
  ].map(callsBy);
  expect(JSON.stringify(await primary("GET /api/merges"))).toContain(mergeId);
  await primary(`POST /api/merges/${mergeId}/choices`, { choices: {} });
  await primary(`POST /api/merges/${mergeId}/verify`, { code: codes.secondary });
  expect(await secondary(`POST /api/merges/${mergeId}/verify`, { code: codes.primary })).toMatchObject({
    status: "verified",
  });
  await merge.runEngine();
  await colleague(`POST /api/admin/merges/${mergeId}/request-reversal`, { reason });
  await byLink("POST /api/merges/reversal/confirm", { token: await merge.token("reversal", "primary") });
  await byLink("POST /api/merges/reversal/block", { token: await merge.token("reversal", "secondary") });
  expect(await colleague("GET /api/admin/merges?status=completed")).toMatchObject({
    items: [expect.anything()],
  });

  const unwanted = await startMerge(world);
  await callsBy(unwanted.primary)("POST /api/merges/cancel", { mergeId: unwanted.mergeId });
  expect(await unwanted.status()).toBe("cancelled");
});

test("a URL's text becomes what each field takes, and a deleted ghost is a 204", async () => {
  const [host, operator] = [callsBy(await hostApp(world)), callsBy(await world.operator())];
  const { id, email } = await host("POST /api/internal/users", {
    email: world.newAddress(),
    displayName: "Bo",
    externalId: "42",
  });
  expect(await host("GET /api/internal/users?externalId=42")).toMatchObject({ id });
  const { auditId } = await operator(`POST /api/admin/users/${id}/clear-lockout`, { reason });
  expect((await operator(`GET /api/admin/audit?id=${auditId}`)).items).toMatchObject([
    { action: "admin_clear_lockout" },
  ]);
  for (const query of ["limit=many", "limit=1&limit=2", "limit="])
    expect((await operator(`GET /api/admin/users?${query} 400`)).error.data.field).toBe("limit");
  expect(await operator("GET /api/admin/users?constructor=1&__proto__=2&search=Bo")).toMatchObject({
    items: [{ id }],
  });

  expect((await host("POST /api/internal/users/ghost-delete 409", { email })).error.data).toMatchObject({
    reason: "not_ghost",
    state: "mid_enrollment",
  });
  world.advance(6 * 60_000);
  expect(await host("POST /api/internal/users/ghost-check", { email })).toMatchObject({
    state: "ghost_empty_shell",
  });
  expect(await host("POST /api/internal/users/ghost-delete 204", { email })).toBeUndefined();
});

test("the origin, JSON, size and rate rules hold, and each failure comes from the catalogue", async () => {
  const person = await quickCustomer(world);
  async function expectFailure(form: string, sending: object, reason: string) {
    const reply = await send(person, form, sending);
    expect(reply.json().error.data, form).toMatchObject({
      reason,
      httpStatus: reply.statusCode,
      requestId: reply.headers["x-request-id"],
    });
    return reply;
  }
  const rename = "PATCH /api/gdpr/profile";
  const body = { displayName: "Forged" };
  await expectFailure(
    rename,
    { body, headers: { origin: "https://elsewhere.example" } },
    "origin_not_allowed",
  );
  await expectFailure(rename, { body, headers: { origin: undefined } }, "origin_not_allowed");
  await expectFailure(rename, { body, headers: { "content-type": "text/plain" } }, "json_required");
  await expectFailure("POST /api/gdpr/erase", { headers: { "content-type": undefined } }, "json_required");
  await expectFailure(rename, { body: { displayName: "x".repeat(128 * 1024) } }, "payload_too_large");
  for (const text of ["{", "[]", "null", '{"displayName":"\\u0000"}'])
    await expectFailure(rename, { body: text }, "invalid_input");
  await expectFailure("DELETE /api/auth/sessions/%00", {}, "invalid_input");
  await expectFailure(
    `PATCH /api/auth/credentials/${"A".repeat(1364)}`,
    { body: { label: "Longest id" } },
    "not_found",
  );
  expect((await expectFailure("GET /api/gdpr/erase", {}, "method_not_allowed")).headers.allow).toBe("POST");

  const recover = ["POST /api/auth/recovery/start", { body: { email: person.email } }] as const;
  for (let count = 0; count < 3; count++) await send(person, ...recover);
  expect((await expectFailure(...recover, "rate_limited")).headers["retry-after"]).toBe("3600");
});

test("each listener serves its own OpenAPI document", async () => {
  const pathsAt = async (listener) => (await callsBy(world.browser(listener))("GET /api/openapi.json")).paths;
  expect(await pathsAt("customer")).toHaveProperty(["/api/auth/login/verify"]);
  expect(await pathsAt("operator")).toHaveProperty(["/api/admin/breach/notify"]);
});
