import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { passkey } from "@better-auth/passkey";
import { commandLine, importBatch } from "@keyfold/api";
import { blobSource, runImport } from "@keyfold/files";
import { betterAuth } from "better-auth";
import { memoryAdapter } from "better-auth/adapters/memory";
import { Browser } from "../../packages/api/src/testing/browser";
import { withBench } from "./bench-keyfold";

const origin = "http://localhost:3000";
const fixture = new URL("../../apps/server/src/testing/better-auth-export.json", import.meta.url);

const tables = { user: [], session: [], account: [], verification: [], passkey: [] };
const auth = betterAuth({
  baseURL: origin,
  secret: randomBytes(32).toString("hex"),
  database: memoryAdapter(tables),
  emailAndPassword: { enabled: true },
  emailVerification: {
    sendOnSignUp: true,
    sendVerificationEmail: async ({ token }) => void (verificationToken = token),
  },
  plugins: [passkey({ rpID: "localhost", origin })],
  telemetry: { enabled: false },
});
const cookies = new Map<string, string>();
let verificationToken = "";

/** Calls Better Auth's own HTTP handler, in this process. */
async function call(path: string, body?: object) {
  const cookie = [...cookies.values()].join("; ");
  const response = await auth.handler(
    new Request(`${origin}/api/auth${path}`, {
      method: body ? "POST" : "GET",
      headers: { origin, cookie, "content-type": "application/json" },
      body: body && JSON.stringify(body),
    }),
  );
  for (const [pair = ""] of response.headers.getSetCookie().map((header) => header.split(";")))
    cookies.set(pair.replace(/=.*/, ""), pair);
  assert(response.ok, `${path} answered ${response.status}`);
  return response.json();
}

await withBench(async ({ services, db }) => {
  const browser = new Browser(services, "customer");
  const { authenticator } = browser;
  const person = {
    email: "ada@example.com",
    name: "Ada Lovelace",
    password: randomBytes(12).toString("hex"),
  };
  await call("/sign-up/email", person);
  await call(`/verify-email?token=${verificationToken}`);
  const options = await call("/passkey/generate-register-options");
  const response = authenticator.create(options, {
    counter: 1,
    backedUp: true,
    transports: ["internal", "hybrid"],
  });
  await call("/passkey/verify-registration", { response, name: "Laptop" });
  const challenge = await call("/passkey/generate-authenticate-options");
  await call("/passkey/verify-authentication", { response: authenticator.get(challenge) });
  console.log("Registered a passkey in Better Auth, and signed in there.");

  const exported = { user: tables.user, account: tables.account, passkey: tables.passkey };
  if (process.argv.includes("--save-fixture")) {
    const held = {
      ...authenticator.passkey,
      privateKey: authenticator.passkey.privateKey.export({ format: "jwk" }),
    };
    writeFileSync(fixture, `${JSON.stringify({ exported, held }, null, 2)}\n`);
  }

  await assert.rejects(browser.signIn(), "Keyfold knew the passkey before the import");
  const file = blobSource(new Blob([JSON.stringify(exported)]));
  for await (const { summary } of runImport(file, {}, (batch) => importBatch(services, commandLine, batch)))
    console.log(`Imported: ${JSON.stringify(summary)}`);

  await browser.signIn();
  assert.equal((await browser.api.auth.session.get.query()).user.email, person.email);
  const [stored] = await db.$client`select user_handle from keyfold.passkeys`;
  assert.equal(stored?.user_handle, options.user.id);
  console.log("Signed in to Keyfold with the same passkey, and Keyfold learnt its user handle.");
});
