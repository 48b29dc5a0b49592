import { describe, expect, it } from "vitest";
import { bootstrapOperator } from "../../flows/oversight/operators/bootstrap-operator";
import { type Browser, dayMs, dumpTables, useWorld, withFailingAudit } from "../../testing";
import { quickCustomer, secondDevice } from "../../testing/sign-in";

const world = useWorld();

type Call = () => Promise<unknown>;

async function signUpAt(email: string): Promise<Call> {
  const { api, authenticator } = world.browser();
  const { options } = await api.auth.register.options.mutate({ email, displayName: "Ada" });
  const response = authenticator.create(options);
  return () => api.auth.register.verify.mutate({ response });
}

async function unverified() {
  const [browser, email] = [world.browser(), world.newAddress()];
  await browser.signUp(email);
  return Object.assign(browser, { email });
}

/** Prepares a call by a new customer. */
const byCustomer = (call: (person: Browser & { email: string }) => Promise<unknown>) => async () => {
  const person = await quickCustomer(world);
  return () => call(person);
};

const byOperator = (call: (operator: Browser) => Promise<unknown>) => async () => {
  const operator = await world.operator();
  return () => call(operator);
};

/** The action whose row is refused, the change, and how to get ready for it. */
const changes: [string, string, () => Promise<Call>][] = [
  [
    "operator.bootstrap",
    "bootstrap",
    async () => () => bootstrapOperator(world.services, "root@example.com"),
  ],
  [
    "operator.enroll",
    "an operator's enrolment",
    async () => {
      await world.db.$client`delete from keyfold.operators`;
      const { url } = await bootstrapOperator(world.services, "root@example.com");
      const { api, authenticator } = world.browser("operator");
      const { options } = await api.operator.auth.enrollOptions.mutate({ token: url.split("#token=")[1] });
      return () => api.operator.auth.enroll.mutate({ response: authenticator.create(options) });
    },
  ],
  ["session.issue", "an operator's sign-in", byOperator((operator) => operator.signIn())],
  ["session.step_up", "an operator's step-up", byOperator((operator) => operator.stepUp())],
  ["session.logout", "an operator's sign-out", byOperator(({ api }) => api.operator.auth.logout.mutate())],
  [
    "session.api_token",
    "an operator's API token",
    byOperator(async (operator) =>
      operator.api.operator.auth.apiToken.mutate({ response: await operator.assertion() }),
    ),
  ],
  ["user.register", "a sign-up", () => signUpAt(world.newAddress())],
  ["user.register", "a sign-up that replaces another", async () => signUpAt((await unverified()).email)],
  [
    "user.register_refused",
    "a sign-up at a taken address",
    async () => signUpAt((await quickCustomer(world)).email),
  ],
  [
    "user.verification_requested",
    "a resend",
    async () => {
      const { api, email } = await unverified();
      return () => api.auth.email.resend.mutate({ email });
    },
  ],
  ...[false, true].map((byPasskey): (typeof changes)[number] => [
    "user.email_verified",
    `verification by ${byPasskey ? "passkey" : "cookie"}`,
    async () => {
      const browser = await unverified();
      const token = await world.tokenFor(browser.email);
      const response = byPasskey ? await browser.assertion() : undefined;
      return () => browser.api.auth.email.verify.mutate({ token, response });
    },
  ]),
  ["session.issue", "a sign-in", byCustomer((person) => person.signIn({ counter: 5 }))],
  [
    "passkey.backup_changed",
    "a changed backup flag",
    byCustomer((person) => person.signIn({ backedUp: true })),
  ],
  ["session.step_up", "a step-up", byCustomer((person) => person.stepUp())],
  ["session.logout", "a sign-out", byCustomer(({ api }) => api.auth.logout.mutate())],
  [
    "session.api_token",
    "an API token",
    byCustomer(async (person) => person.api.auth.apiToken.mutate({ response: await person.assertion() })),
  ],
  ...["session.revoke", "session.revoke_others"].map((action): (typeof changes)[number] => [
    action,
    action === "session.revoke" ? "ending a session" : "ending the other sessions",
    async () => {
      const { revoke, revokeOthers, list } = (await secondDevice(world, await quickCustomer(world))).api.auth
        .sessions;
      const [, { id }] = await list.query();
      return () => (action === "session.revoke" ? revoke.mutate({ id }) : revokeOthers.mutate());
    },
  ]),
  [
    "passkey.add",
    "adding a passkey",
    async () => {
      const { api, authenticator } = await quickCustomer(world);
      const response = authenticator.create((await api.auth.credentials.addOptions.mutate()).options);
      return () => api.auth.credentials.addVerify.mutate({ response });
    },
  ],
  [
    "passkey.rename",
    "renaming a passkey",
    byCustomer(({ api, authenticator }) =>
      api.auth.credentials.rename.mutate({ id: authenticator.passkey.id, label: "New" }),
    ),
  ],
  [
    "passkey.remove",
    "removing a passkey",
    async () => {
      const person = await quickCustomer(world);
      await person.addPasskey();
      return () => person.api.auth.credentials.remove.mutate({ id: person.authenticator.passkeys[0].id });
    },
  ],
  [
    "user.recovery_requested",
    "asking for recovery",
    byCustomer(({ api, email }) => api.auth.recovery.start.mutate({ email })),
  ],
  [
    "user.credentials_reset",
    "a recovery",
    async () => {
      const { api, email, authenticator } = await quickCustomer(world);
      await api.auth.recovery.start.mutate({ email });
      const { options } = await api.auth.recovery.options.mutate({ token: await world.tokenFor(email) });
      return () => api.auth.recovery.complete.mutate({ response: authenticator.create(options) });
    },
  ],
  [
    "token.pruned",
    "pruning links",
    async () => {
      await unverified();
      world.advance(2 * dayMs);
      return () => world.runJob("prune-expired");
    },
  ],
];

describe("when the audit row cannot be written", () => {
  // A call counts against its limit whether or not it succeeds.
  const dump = () => dumpTables(world.db, ["keyfold.rate_limits"]);

  it.each(changes)("as %s, %s changes nothing and can be repeated", async (action, _change, prepare) => {
    const call = await prepare();
    const before = await dump();
    await expect(withFailingAudit(world.db, call, action)).rejects.toThrow(/on our side|audit_log/);
    expect(await dump()).toEqual(before);

    const written = (await world.auditRows({ action })).length;
    await call();
    expect(await world.auditRows({ action })).toHaveLength(written + 1);
  });
});

it.each([
  "update keyfold.audit_log set action = 'other'",
  "delete from keyfold.audit_log",
  "truncate keyfold.audit_log",
])("has the database refuse: %s", async (statement) => {
  await quickCustomer(world);
  await expect(world.db.$client.unsafe(statement)).rejects.toThrow("append-only");
});
