import { beforeAll, expect, test } from "vitest";
import { Browser, type Person, refusal, secondMs, useWorld } from "../../../testing";

const world = useWorld({ config: { flags: { signup: "invite" } } });
let flags: Person["api"]["operator"]["flags"];
beforeAll(async () => void ({ flags } = (await world.operator()).api.operator));

test("the kill switch holds here at once and elsewhere in two seconds, and the console can undo it", async () => {
  const elsewhere = new Browser(await world.anotherInstance(), "customer");
  const here = world.browser();
  await Promise.all([here.api.auth.login.options.mutate(), elsewhere.api.auth.login.options.mutate()]);

  await flags.set.mutate({ name: "auth_disabled", value: true });
  expect((await refusal(here.api.auth.login.options.mutate())).reason).toBe("auth_disabled");
  world.advance(2 * secondMs);
  expect((await refusal(elsewhere.api.auth.login.options.mutate())).reason).toBe("auth_disabled");

  await flags.set.mutate({ name: "auth_disabled", value: false });
  await here.api.auth.login.options.mutate();
});

test("a flag overrides the config file until it is reset, and the log has both values", async () => {
  const { auditId } = await flags.set.mutate({ name: "signup", value: "closed", reason: "Abuse" });
  expect(await flags.list.query()).toMatchObject({
    values: { signup: "closed" },
    overridden: expect.arrayContaining(["signup"]),
  });
  await flags.reset.mutate({ name: "signup" });
  expect((await refusal(world.browser().signUp("a@example.com"))).reason).toBe("invitation_required");
  expect(await world.auditRows({ targetId: "signup" })).toMatchObject([
    { id: auditId, action: "flag.set", context: { from: "invite", to: "closed", reason: "Abuse" } },
    { action: "flag.reset", context: { from: "closed", to: "invite" } },
  ]);
});

test("the allow-list is normalised, and its addresses stay out of the log", async () => {
  await flags.set.mutate({
    name: "signup_allowlist",
    value: ["Ada@Example.com", "@example.org", "EXAMPLE.org"],
  });
  expect((await flags.list.query()).values.signup_allowlist).toEqual(["ada@example.com", "example.org"]);
  const [row] = await world.auditRows({ targetId: "signup_allowlist" });
  expect(row.context).toEqual({ from: { entries: 0 }, to: { entries: 2 } });
});

test.each([
  [{ name: "auth_disabled", value: "false" }, /^value: .*boolean/],
  [{ name: "auth_disabled" }, /^value: /],
  [{ name: "signup_allowlist", value: ["example.org", "not a domain"] }, /^value: entry 2 must be/],
  [{ name: "constructor", value: true }, /^name: /],
])("refuses %o and names the fault", async (input, message) => {
  expect((await refusal(flags.set.mutate(input))).message).toMatch(message);
});
