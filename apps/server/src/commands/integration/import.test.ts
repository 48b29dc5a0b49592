import { createPrivateKey, randomUUID } from "node:crypto";
import { outcomes, refusal, useWorld } from "@keyfold/api/testing";
import { blobSource, runImport } from "@keyfold/files";
import { beforeAll, expect, test } from "vitest";
import betterAuth from "../../testing/better-auth-export.json";

const world = useWorld();
let operator;
beforeAll(async () => void (operator = await world.operator()));

async function importJson(content) {
  const file = blobSource(new Blob([JSON.stringify(content, null, 2)]));
  const rows = [];
  for await (const step of runImport(file, {}, (batch) => operator.api.operator.import.users.mutate(batch)))
    rows.push(...step.rows);
  return rows;
}

/** A passkey that another system registered under this handle. */
function passkeyFrom(handle: Buffer) {
  const browser = world.browser();
  const id = Buffer.from(`fbffbf${randomUUID().replaceAll("-", "")}`, "hex");
  const options = { challenge: "", rp: { id: "localhost" }, user: { id: handle.toString("base64url") } };
  const { response } = browser.authenticator.create(options, { id: id.toString("base64url") });
  // The attestation ends with the 77 bytes of a P-256 key.
  return { browser, id, publicKey: Buffer.from(response.attestationObject, "base64url").subarray(-77) };
}

async function expectToOpen({ browser }, userId) {
  expect(await refusal(browser.signIn({ userHandle: "b3RoZXI" }))).toMatchObject({
    problem: "user_handle_mismatch",
  });
  expect(await browser.signIn()).toMatchObject({ userId });
}

test("a passkey from a real Better Auth signs in, and only a verified assertion teaches its handle", async () => {
  const [{ userId, user }] = await importJson(betterAuth.exported);
  expect(user).toMatchObject({ externalId: betterAuth.exported.user[0].id, passkeys: 1 });
  expect(await world.db.$client`select * from keyfold.passkeys where user_id = ${userId}`).toMatchObject([
    { user_handle: null, backup_eligible: true, backed_up: true },
  ]);
  const browser = world.browser();
  const privateKey = createPrivateKey({ format: "jwk", key: betterAuth.held.privateKey });
  browser.authenticator.passkeys.push({ ...betterAuth.held, privateKey });

  expect(await refusal(browser.signIn({ counter: 1 }))).toMatchObject({ problem: "counter_not_increased" });
  await refusal(browser.signIn({ userHandle: "b3RoZXI", badSignature: true }));
  expect(await refusal(browser.signIn({ userHandle: "\0" }))).toMatchObject({
    problem: "user_handle_mismatch",
  });
  await browser.signIn();
  await expectToOpen({ browser }, userId);
  expect(await browser.api.auth.credentials.list.query()).toMatchObject([
    { label: "Laptop", userHandle: betterAuth.held.userHandle, transports: ["internal", "hybrid"] },
  ]);
});

test("of two first sign-ins that give different handles, one wins", async () => {
  const { browser, id, publicKey } = passkeyFrom(Buffer.from("unrecorded"));
  const passkeys = [{ credentialID: id.toString("base64url"), publicKey: publicKey.toString("base64") }];
  await importJson([{ email: world.newAddress(), emailVerified: true, passkeys }]);
  const answers = [
    await browser.assertion({ userHandle: "b25l" }),
    await browser.assertion({ userHandle: "dHdv" }),
  ];
  const ends = await outcomes(answers.map((response) => browser.api.auth.login.verify.mutate({ response })));
  expect(ends.sort()).toEqual(["ok", "passkey_rejected"]);
});

test("Hanko's passkeys sign in under the user's UUID or their own handle, and a second factor is left out", async () => {
  const uuid = randomUUID();
  const keys = [Buffer.from(uuid.replaceAll("-", ""), "hex"), Buffer.from("légacy-7"), Buffer.from("x")].map(
    passkeyFrom,
  );
  const extras = [{}, { user_handle: "légacy-7" }, { mfa_only: true }];
  const [row] = await importJson([
    {
      user_id: uuid,
      emails: [
        { address: "spare@example.com", is_primary: false, is_verified: false },
        { address: "hanko@example.com", is_primary: true, is_verified: true },
      ],
      webauthn_credentials: keys.map(({ id, publicKey }, at) => ({
        id: id.toString("base64url"),
        public_key: publicKey.toString("base64url"),
        sign_count: 0,
        ...extras[at],
      })),
    },
  ]);
  expect(row).toMatchObject({
    user: { email: "hanko@example.com", passkeys: 2 },
    warnings: [expect.stringMatching("second factor")],
  });
  for (const key of keys.slice(0, 2)) await expectToOpen(key, row.userId);
});

test("a Keycloak realm's passkeys sign in, unless their owner was disabled, and its secrets stay out", async () => {
  const ids = [randomUUID(), randomUUID()];
  const keys = ids.map((id) => passkeyFrom(Buffer.from(id)));
  const users = keys.map(({ id, publicKey }, at) => ({
    id: ids[at],
    email: world.newAddress(),
    emailVerified: true,
    enabled: at === 0,
    createdTimestamp: 1700000000000,
    credentials: [
      { id: randomUUID(), type: "password", secretData: '{"value":"hunter2"}', credentialData: "{}" },
      {
        id: randomUUID(),
        type: "webauthn-passwordless",
        credentialData: JSON.stringify({
          credentialId: id.toString("base64"),
          credentialPublicKey: publicKey.toString("base64url"),
          counter: 0,
        }),
      },
    ],
  }));
  const robot = { id: randomUUID(), username: "service-account-app", serviceAccountClientId: "app" };
  const rows = await importJson({
    realm: "shop",
    groups: [{ id: "g" }],
    users: [...users, robot],
    clients: [{ id: "c" }],
  });

  expect(rows.map(({ outcome }) => outcome)).toEqual(["created", "created"]);
  await expectToOpen(keys[0], rows[0].userId);
  expect(await refusal(keys[1].browser.signIn())).toMatchObject({ reason: "account_suspended" });
  const stored = await world.db.$client`select schema_to_xml('keyfold', true, false, '')::text as everything`;
  expect(stored[0].everything).toContain(ids[0]);
  expect(stored[0].everything).not.toMatch(new RegExp(`hunter2|${betterAuth.exported.account[0].password}`));
});
