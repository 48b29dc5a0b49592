import { beforeAll, expect, test } from "vitest";
import { dayMs, minuteMs, outcomes, useWorld } from "../../../../testing";
import { type App, outcome, useProvider, verifyAccessToken, working } from "../../../../testing/oidc";
import { tablesHolding } from "../../../../testing/privacy";
import { bearerOf, expectRefusal, quickCustomer } from "../../../../testing/sign-in";
import { groupCommands } from "../../groups/group-commands";

const world = useWorld();
const provider = useProvider(world);
const fields = { name: "Terminal", type: "public", redirectUris: [], grants: ["device_code"] };
let cli: App;
beforeAll(async () => void (cli = await provider.register({ ...fields, offlineDays: 30 })));

async function start(by = cli, scope = "openid email offline_access") {
  const begun = await by.post("device", { scope });
  const poll = () =>
    by.post("token", {
      grant_type: "urn:ietf:params:oauth:grant-type:device_code",
      device_code: begun.device_code,
    });
  return { begun, userCode: begun.user_code, poll };
}

test("a device gets its tokens once the person has seen the app and the code, and allowed it", async () => {
  const ada = await quickCustomer(world);
  const { begun, userCode, poll } = await start();
  expect(begun).toMatchObject({
    verification_uri: "http://localhost:3000/device",
    expires_in: 600,
    interval: 5,
  });
  expect(await tablesHolding(world, begun.device_code, userCode, userCode.replace("-", ""))).toEqual([]);

  const typed = userCode.toLowerCase().replace("-", " ");
  expect(await ada.api.auth.apps.inspectDevice.mutate({ userCode: typed })).toMatchObject({
    name: "Terminal",
    userCode,
    offlineDays: 30,
  });
  expect((await poll()).error).toBe("authorization_pending");
  await ada.api.auth.apps.answerDevice.mutate({ userCode, allow: true });

  const tokens = await poll();
  expect(await cli.userinfo(tokens)).toEqual({ sub: ada.id, email: ada.email, email_verified: true });
  await ada.api.auth.logout.mutate();
  world.advance(2 * dayMs);
  const renewed = await cli.refresh(tokens);
  expect(renewed.claims()).toMatchObject({ sub: ada.id, auth_time: expect.any(Number) });
  expect(await cli.standing(renewed)).toEqual(working);
});

test("the flow is off unless named", async () => {
  expect(await (await provider.register()).post("device")).toMatchObject({
    error: "invalid_request",
    error_description: expect.stringContaining("not allowed"),
  });
});

test("a device hears of a refusal, and of expiry", async () => {
  const { apps } = (await quickCustomer(world)).api.auth;
  const [refused, late] = [await start(), await start()];
  await apps.answerDevice.mutate({ userCode: refused.userCode, allow: false });
  expect((await refused.poll()).error).toBe("access_denied");
  await expectRefusal(
    apps.answerDevice.mutate({ userCode: refused.userCode, allow: true }),
    "invalid_device_code",
  );

  world.advance(10 * minuteMs);
  await expectRefusal(apps.inspectDevice.mutate({ userCode: late.userCode }), "invalid_device_code");
  expect((await late.poll()).error).toBe("expired_token");
});

test("of two people who answer at once, one wins, and the device code works once", async () => {
  const signed = await provider.register({ ...fields, audience: "https://api.example" });
  const people = [await quickCustomer(world), await quickCustomer(world)];
  const { userCode, poll } = await start(signed, "");
  const results = await outcomes(
    people.map(({ api }) => api.auth.apps.answerDevice.mutate({ userCode, allow: true })),
  );
  expect([...results].sort()).toEqual(["invalid_device_code", "ok"]);
  const tokens = await poll();
  const { sub } = await verifyAccessToken(provider, tokens.access_token, "https://api.example");
  expect(sub).toBe(people[results.indexOf("ok")].id);
  expect((await poll()).error).toBe("invalid_grant");
  expect(await outcome(signed.userinfo(tokens))).toBe("invalid_token");
});

test("neither an API token nor a non-member can approve, and guessing is limited", async () => {
  await groupCommands.create(world.services, { name: "ops", contact: "it@example.com" });
  const [ada, closed] = [await quickCustomer(world), await provider.register({ ...fields, groups: ["ops"] })];
  const { apps } = ada.api.auth;
  const [shown, direct] = [await start(closed), await start(closed)];
  const { token } = await ada.api.auth.apiToken.mutate({ response: await ada.assertion() });
  const approval = { userCode: direct.userCode, allow: true };
  await expectRefusal(bearerOf(world, token).api.auth.apps.answerDevice.mutate(approval), "forbidden");

  expect(await apps.inspectDevice.mutate({ userCode: shown.userCode })).toMatchObject({
    admitted: false,
    contacts: ["it@example.com"],
  });
  expect(await apps.answerDevice.mutate(approval)).toEqual({ allowed: false });
  for (const { poll } of [shown, direct]) expect((await poll()).error).toBe("access_denied");

  const guesses = await outcomes(
    Array.from({ length: 30 }, () => apps.inspectDevice.mutate({ userCode: "BBBB-BBBB" })),
  );
  expect(guesses.filter((reason) => reason === "rate_limited")).toHaveLength(2);
});
