import { beforeAll, expect, it } from "vitest";
import { bootstrapOperator } from "./flows/oversight/operators/bootstrap-operator";
import { type Browser, dumpTables, hourMs, minuteMs, refusal, useWorld, withFailingAudit } from "./testing";
import { bearerOf } from "./testing/sign-in";
import { acceptInvitation } from "./testing/support";

const serverSecret = "a-secret-that-no-table-may-hold";
const world = useWorld({ secrets: [serverSecret] });

const [ipv4, ipv6] = ["203.0.113.77", "2001:db8:aa:bb::c0de"];
const personal = { email: "lovelace@example.com", name: "Ada Lovelace", label: "Analytical Engine" };
const secrets = new Set<string>();
/** Every table after each step, since a job or a ceremony is gone by the end. */
const stored: Record<string, string> = {};

async function look(browser: Browser) {
  for (const cookie of browser.cookies.values()) secrets.add(cookie);
  for (const [table, rows] of Object.entries(await dumpTables(world.db)))
    stored[table] = (stored[table] ?? "") + rows.join("\n");
}

beforeAll(async () => {
  const { email, name, label } = personal;
  const person = Object.assign(world.browser(), { ip: ipv4 });
  const operator = Object.assign(world.browser("operator"), { ip: ipv6 });
  const { auth } = person.api;
  const kept = (secret: string) => (secrets.add(secret), secret);
  const mailed = async () => kept(await world.tokenFor(email));

  const customerSteps = [
    () => person.signUp(email, name),
    async () => {
      world.mailServer.refuseWith = 451;
      await world.runQueue();
      world.mailServer.refuseWith = undefined;
      world.advance(minuteMs);
    },
    async () => auth.email.verify.mutate({ token: await mailed() }),
    async () => refusal(auth.email.verify.mutate({ token: await mailed() })),
    () => refusal(person.signIn({ badSignature: true })),
    () => person.signIn(),
    () => person.stepUp(),
    () => person.addPasskey(label),
    async () => {
      const { token } = await auth.apiToken.mutate({ response: await person.assertion() });
      const program = Object.assign(bearerOf(world, kept(token)), { ip: ipv6 });
      await refusal(program.api.auth.recovery.start.mutate({ email: `${email} ${token}` }));
    },
    // The error of a failed query quotes its parameters.
    () => withFailingAudit(world.db, () => refusal(person.signIn())),
    () => world.browser().signUp(email, name),
    () => auth.recovery.start.mutate({ email: `unknown.${email}` }),
    () => auth.recovery.start.mutate({ email }),
    async () => kept((await auth.recovery.options.mutate({ token: await mailed() })).options.challenge),
    async () => person.recover(await mailed()),
  ];
  for (const step of customerSteps) {
    await step();
    await look(person);
  }

  const token = kept((await bootstrapOperator(world.services, email)).url.split("#token=")[1]);
  const { options } = await operator.api.operator.auth.enrollOptions.mutate({ token });
  await look(operator);
  await operator.api.operator.auth.enroll.mutate({ response: operator.authenticator.create(options) });
  await operator.signIn();
  kept((await operator.api.operator.auth.apiToken.mutate({ response: await operator.assertion() })).token);
  await look(operator);

  const { customers, invitations, team, keys, webhooks } = operator.api.operator;
  const mailedTo = async (address: string) => kept(await world.tokenFor(address));
  const [invited, colleague, moved] = ["invited", "colleague", "moved"].map((word) => `${word}.${email}`);
  const on = { userId: (await person.signIn()).userId, reason: "Ticket 7" };
  const consoleSteps = [
    async () => kept((await keys.create.mutate({ name: "Host", scopes: ["users:read"] })).key),
    async () => {
      const endpoint = { url: "https://hooks.example.com/", events: ["user.merged" as const] };
      kept((await webhooks.create.mutate(endpoint)).secret.replace("whsec_", ""));
    },
    () => invitations.create.mutate({ email: invited, name }),
    async () => acceptInvitation(world.browser(), { token: await mailedTo(invited) }),
    () => team.invite.mutate({ email: colleague, role: "support", displayName: name }),
    () => mailedTo(colleague),
    () => customers.list.query({ search: name }),
    () => customers.sendResetLink.mutate(on),
    mailed,
    async () => {
      const { code } = await customers.resetAccess.mutate(on);
      kept(code.replace(/\W/g, ""));
      await auth.recovery.options.mutate({ email, code: kept(code) });
    },
    async () => {
      world.advance(72 * hourMs);
      await person.signIn();
      await person.api.gdpr.profile.mutate({ email: moved });
    },
    () => mailedTo(moved),
    () => person.api.gdpr.erase.mutate(),
    mailed,
  ];
  for (const step of consoleSteps) {
    await step();
    await look(person);
  }
});

/** Where any of the values occurs: as it is, or as the bytes of its text or of its base64url. */
function placesHolding(values: string[], places = { ...stored, logs: JSON.stringify(world.logs) }): string[] {
  const spellings = values.flatMap((value) => {
    const decoded = /^[\w-]{43}$/.test(value) ? [Buffer.from(value, "base64url")] : [];
    return [
      value,
      ...[Buffer.from(value), ...decoded].flatMap((bytes) => [
        bytes.toString("hex"),
        bytes.toString("base64"),
      ]),
    ];
  });
  return Object.entries(places)
    .filter(([, text]) => spellings.some((spelling) => text.includes(spelling)))
    .map(([place]) => place);
}

it("searches the tables, the queue and the logs", () => {
  expect(placesHolding(["203.0.113.0/24"])).toContain("keyfold.sessions");
  expect(placesHolding(["2001:db8:aa::/48"])).toContain("keyfold.operator_sessions");
  expect(placesHolding(["mailId"])).toEqual(expect.arrayContaining(["keyfold_jobs._private_jobs", "logs"]));
  expect(placesHolding(["call failed"])).toEqual(["logs"]);
});

it("holds no cookie, API token, link, code, key, challenge or secret", () => {
  // Six cookies, two API tokens, eight links, a challenge, a key, a signing secret, and a code in two spellings.
  expect(secrets.size).toBe(21);
  expect(placesHolding([...secrets, serverSecret])).toEqual([]);
});

it("holds no full IP address", () => {
  expect(placesHolding([ipv4, "2001:db8:aa:bb"])).toEqual([]);
});

it("keeps names and addresses out of the audit log, the queue, the limits and the logs", () => {
  const places = placesHolding(Object.values(personal));
  expect(places).toContain("keyfold.users");
  expect(places.filter((place) => /audit|keyfold_jobs|rate_limits|^logs$/.test(place))).toEqual([]);
});

it("has no column for a password, a TOTP seed, a backup code, a phone number or a secret question", async () => {
  const forbidden =
    /pass_?(word|phrase|code|wd)|pwd|otp|seed|mfa|(backup|recovery)_?code|phone|mobile|msisdn|sms|question/i;
  const columns = await world.db.$client<{ name: string }[]>`
    select table_name || '.' || column_name as name from information_schema.columns where table_schema = 'keyfold'`;
  const names = columns.map(({ name }) => name);
  expect(names).toContain("users.email");
  expect(names.filter((name) => forbidden.test(name))).toEqual([]);
});
