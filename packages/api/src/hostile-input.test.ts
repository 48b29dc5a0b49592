import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Browser, outcomes, type Person, useWorld } from "./testing";
import { describeInput, fieldsOf, type KnownValues, shapedLike, spoil } from "./testing/hostile-values";
import { hostApp } from "./testing/integration";
import { callWithText, procedures, type WalkedProcedure } from "./testing/router-walk";
import { quickCustomer } from "./testing/sign-in";

const seed = 20300107;
const plenty = { calls: 1_000_000 };
const world = useWorld({
  config: {
    webhooks: { allowedNetworks: ["127.0.0.1"] },
    limits: {
      perClient: plenty,
      perAddress: plenty,
      perAddressAndClient: plenty,
      lockout: { failures: 1_000_000 },
    },
  },
});

const sqlText =
  /Failed query|params:|\bselect\b.+\bfrom\b|insert into|delete from|keyfold\\?"\.|violates|syntax error/i;
const guardRefusals = [
  "unauthenticated",
  "forbidden",
  "step_up_required",
  "auth_disabled",
  "invalid_service_key",
];
const uuid = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;

/** Every URL that a procedure is given leads here, in case it calls one. */
const receiver = createServer((_request, response) => response.end());
const callers: Partial<Record<Browser["listener"], Person>> = {};
let bystanders: Person[] = [];
/** Ids from earlier replies, so that what one procedure makes, the next one finds. */
let recentIds: string[] = [];

beforeAll(() => new Promise<void>((resolve) => receiver.listen(0, "127.0.0.1", resolve)));
afterAll(() => new Promise((resolve) => receiver.close(resolve)));

const known: KnownValues = (field, format) => {
  const ids = bystanders.map(({ id }) => id);
  if (format === "date-time") return [world.now.toISOString()];
  if (format === "date") return [world.now.toISOString().slice(0, 10)];
  if (format === "uri" || /ur[li]s?$/i.test(field))
    return [`http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`];
  if (/email|address/i.test(field)) return [...bystanders.map(({ email }) => email), world.newAddress()];
  if (/userIds?$/i.test(field)) return ids;
  if (format === "uuid") return [...ids, ...recentIds];
  if (field === "id") return [callers.customer?.authenticator.passkey.id ?? "", "1", ...recentIds];
  return field === "code" ? ["ABCD-EFGH"] : [];
};

/** Someone who passes the procedure's guard, although an earlier call may have signed them out or shut sign-in. */
async function callerFor({ path }: WalkedProcedure): Promise<Browser> {
  await world.db.$client`delete from keyfold.flags`;
  world.services.flags.forget();
  if (path.startsWith("service.")) return hostApp(world);
  const [listener, role] = path.startsWith("operator.")
    ? (["operator", "superadmin"] as const)
    : (["customer", "user"] as const);
  const caller = callers[listener];
  if (caller) {
    const { operator, auth } = caller.api;
    const session = listener === "operator" ? operator.auth.session.query() : auth.session.get.query();
    const found = await session
      .then(
        ({ user }) => user,
        () => caller.signIn(),
      )
      .catch(() => undefined);
    if (found?.role === role) return caller;
  }
  return (callers[listener] = await (listener === "operator" ? world.operator() : quickCustomer(world)));
}

async function expectCleanAnswer(caller: Browser, procedure: WalkedProcedure, input: string) {
  const { status, text, error } = await callWithText(caller, procedure, input);
  const cause = status >= 500 ? JSON.stringify(world.logs.findLast(({ level }) => level === "error")) : "";
  expect(status, `${procedure.path} ${input.slice(0, 500)} ${cause}`).toBeLessThan(500);
  if (error) expect(text).not.toMatch(sqlText);
  else recentIds = [...new Set([...(text.match(uuid) ?? []).slice(0, 2), ...recentIds])].slice(0, 4);
  return error?.data.reason;
}

/** Inputs that the schema lets through with one part spoilt, and a few that it stops. */
function spoiltInputs({ input }: WalkedProcedure, shaped: fc.Arbitrary<unknown>): unknown[] {
  const passes = (value: unknown) => input.safeParse(value).success;
  const sample = (numRuns: number) => fc.sample(shaped, { seed, numRuns }).filter(passes);
  const few = sample(30);
  // A rule across fields, such as "a token or a code", lets few samples through.
  const valid = (few.length < 10 ? sample(600) : few).sort(
    (one, other) => fieldsOf(other).length - fieldsOf(one).length,
  );
  expect(valid.length, "no valid input was generated: add what its fields need to `known`").toBeGreaterThan(
    0,
  );

  const spoilt: unknown[] = [];
  const covered = new Set<string>();
  for (const value of valid) {
    if (fieldsOf(value).every((field) => covered.has(field)) && spoilt.length > 0) continue;
    for (const field of fieldsOf(value)) covered.add(field);
    spoilt.push(...spoil(value));
  }
  return [...spoilt.filter(passes), ...spoilt.filter((value) => !passes(value)).slice(0, 2)];
}

describe("hostile input gets no 500 and no SQL text", () => {
  it.each(procedures.map((procedure) => [procedure.path, procedure] as const))(
    "from %s",
    async (_path, procedure) => {
      const open = await world.db
        .$client`select from keyfold.users where id = any(${bystanders.map(({ id }) => id)})
      and status = 'active' and exists (select from keyfold.passkeys where user_id = users.id)`;
      if (open.length < 2) bystanders = [await quickCustomer(world), await quickCustomer(world)];
      let caller = await callerFor(procedure);

      // Input is read after the guard, so this answer also shows that the caller passed it.
      expect(await expectCleanAnswer(caller, procedure, "7")).toBe("invalid_input");
      for (const text of ['{"a":', "[".repeat(20_000) + "]".repeat(20_000)])
        await expectCleanAnswer(caller, procedure, text);

      const shaped = shapedLike(describeInput(procedure.input), known);
      const examples = spoiltInputs(procedure, shaped).map((value): [unknown] => [value]);
      await fc.assert(
        fc.asyncProperty(
          fc.oneof({ arbitrary: shaped, weight: 3 }, fc.jsonValue({ stringUnit: "binary" })),
          async (value) => {
            const call = () => expectCleanAnswer(caller, procedure, JSON.stringify(value));
            let reason = await call();
            // An earlier call has cost the caller their standing, so this input has yet to be tried.
            if (guardRefusals.includes(reason)) {
              caller = await callerFor(procedure);
              reason = await call();
              expect(guardRefusals).not.toContain(reason);
            }
            // No guard shows that the caller has signed out.
            if (!reason && procedure.path.endsWith(".logout")) caller = await callerFor(procedure);
          },
        ),
        // Calls change the state, so a smaller input would not replay the failure.
        { seed, examples, numRuns: examples.length + 5, endOnFailure: true },
      );
    },
  );

  it("from a damaged answer to a live challenge, which is never accepted as an assertion", async () => {
    const person = await quickCustomer(world);
    const damage = fc.record({ at: fc.nat(400), flip: fc.integer({ min: 1, max: 255 }), cut: fc.boolean() });
    const asserted = fc.constantFrom("authenticatorData", "clientDataJSON", "signature");
    await fc.assert(
      fc.asyncProperty(damage, asserted, async ({ at, flip, cut }, part) => {
        const damaged = (text: string) => {
          const bytes = Buffer.from(text, "base64url");
          bytes[at % bytes.length] ^= flip;
          return (cut ? bytes.subarray(0, (at % bytes.length) + 1) : bytes).toString("base64url");
        };
        const assertion = await person.assertion();
        // The head of a DER signature is framing, which verifiers may read leniently.
        if (part === "signature" && !cut) fc.pre(at > 8 && at < 32);
        assertion.response[part] = damaged(assertion.response[part]);
        const { api, authenticator } = world.browser();
        const { options } = await api.auth.register.options.mutate({
          email: world.newAddress(),
          displayName: "Ada",
        });
        const attestation = authenticator.create(options);
        attestation.response.attestationObject = damaged(attestation.response.attestationObject);

        const [signIn, signUp] = await outcomes([
          api.auth.login.verify.mutate({ response: assertion }),
          api.auth.register.verify.mutate({ response: attestation }),
        ]);
        expect(["passkey_rejected", "invalid_challenge"]).toContain(signIn);
        expect(["ok", "invalid_passkey"]).toContain(signUp);
      }),
      { seed, numRuns: 40, endOnFailure: true },
    );
  });
});
