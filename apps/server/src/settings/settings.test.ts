import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadEnvFile } from "./environment";
import { readSettings } from "./settings";

const secret = "s".repeat(32);
const android = `android:apk-key-hash:${"a".repeat(43)}`;
const production = {
  WEBAUTHN_ORIGIN: "https://id.example.com",
  SMTP_URL: "smtps://mail.example.com",
  KEYFOLD_SECRET: secret,
};

test("runs on loopback with the local inbox when nothing is set", () => {
  expect(readSettings({ PORT: "", DATABASE_URL: " " })).toMatchObject({
    customer: { host: "localhost", port: 3000 },
    operator: { host: "localhost", port: 3001 },
    origins: ["http://localhost:3000"],
    rpId: "localhost",
    operatorOrigin: "http://localhost:3001",
    databaseUrl: undefined,
    dataDir: resolve(".keyfold"),
    mail: { transport: "inbox" },
    trustedProxies: [],
    authDisabled: false,
  });
});

test("derives the origins from the ports", () => {
  expect(readSettings({ PORT: "8000", OPERATOR_PORT: "8001" })).toMatchObject({
    origins: ["http://localhost:8000"],
    operatorOrigin: "http://localhost:8001",
  });
});

test("reads a public deployment with several origins and a rotated secret", () => {
  const settings = readSettings({
    ...production,
    WEBAUTHN_ORIGIN: `https://ID.example.com:443/, https://example.org, ${android}`,
    WEBAUTHN_RP_ID: "Example.com",
    OPERATOR_ORIGIN: "https://console.example.net",
    KEYFOLD_SECRET: `${"n".repeat(32)}, ${secret}`,
    AUTH_DISABLED: "1",
  });
  expect(settings).toMatchObject({
    origins: ["https://id.example.com", "https://example.org", android],
    rpId: "example.com",
    operatorRpId: "console.example.net",
    secrets: ["n".repeat(32), secret],
    mail: { transport: "smtp", from: "no-reply@example.com" },
    authDisabled: true,
  });
});

test.each([
  [{ PORT: "80a" }, /^PORT should be a number from 1 to 65535, not "80a"/],
  [{ OPERATOR_PORT: "70000" }, /^OPERATOR_PORT should be a number/],
  [{ PORT: "3001" }, /^OPERATOR_PORT should be different from PORT/],
  [{ HOST: "http://localhost" }, /^HOST should be/],
  [{ WEBAUTHN_ORIGIN: "localhost:3000" }, /^WEBAUTHN_ORIGIN should be an origin/],
  [{ WEBAUTHN_ORIGIN: "https://example.com/auth" }, /with no path/],
  [{ WEBAUTHN_ORIGIN: android }, /^WEBAUTHN_ORIGIN should be an origin/],
  [{ WEBAUTHN_ORIGIN: "http://127.0.0.1:3000" }, /do not work on an IP address/],
  [{ OPERATOR_ORIGIN: "http://localhost:3000" }, /^OPERATOR_ORIGIN should be different/],
  [{ ...production, WEBAUTHN_ORIGIN: "http://id.example.com" }, /^WEBAUTHN_ORIGIN should be https/],
  [{ ...production, SMTP_URL: "" }, /^SMTP_URL or POSTMARK_TOKEN should be set/],
  [{ ...production, KEYFOLD_SECRET: "" }, /^KEYFOLD_SECRET should be set/],
  [{ WEBAUTHN_ORIGIN: "http://localhost:3000,https://example.com" }, /when an origin is public/],
  [{ OPERATOR_ORIGIN: "https://console.example.com" }, /when an origin is public/],
  [{ ...production, WEBAUTHN_RP_ID: "ample.com" }, /^WEBAUTHN_RP_ID should be/],
  [{ ...production, WEBAUTHN_RP_ID: "com" }, /^WEBAUTHN_RP_ID should be/],
  [{ ...production, POSTMARK_TOKEN: "token" }, /choose one transport/],
  [{ POSTMARK_TOKEN: "token" }, /^MAIL_FROM should be set/],
  [{ MAIL_FROM: "a@example.com\nBcc: b@example.com" }, /^MAIL_FROM should be one address[^\n]*$/],
  [{ TRUSTED_PROXIES: "10.0.0.0/8, 10.0.0.0/33" }, /^TRUSTED_PROXIES should be .* not "10.0.0.0\/33"/],
  [{ AUTH_DISABLED: "maybe" }, /^AUTH_DISABLED should be one of/],
])("names the bad setting in %j", (env, message) => {
  expect(() => readSettings(env)).toThrow(message);
});

test.each(["KEYFOLD_SECRET", "DATABASE_URL", "SMTP_URL", "POSTMARK_TOKEN"])(
  "refuses a bad %s without quoting it",
  (name) => {
    expect(() => readSettings({ [name]: "mysql://me:hunter2@db" })).toThrow(
      new RegExp(`^${name} should be (?!.*hunter2)`),
    );
  },
);

test("lets the environment win over a .env file saved on Windows", () => {
  const folder = mkdtempSync(join(tmpdir(), "keyfold-env-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, ".env"),
    '\uFEFFHOST=0.0.0.0\r\n# note\r\nPORT=1\r\nMAIL_FROM="A <a@example.com>"\r\n',
  );

  const env = { PORT: "2" };
  expect(loadEnvFile(join(folder, ".env"), env)).toBeUndefined();
  expect(env).toEqual({ HOST: "0.0.0.0", PORT: "2", MAIL_FROM: "A <a@example.com>" });
});

test("names a stray line of .env without its text, and keeps the setting after it", () => {
  const folder = mkdtempSync(join(tmpdir(), "keyfold-env-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, ".env");
  writeFileSync(path, '\nexport KEY="one\ntwo words"\nKEYFOLD_SECRET: hunter2\nPORT = 1 # note\n');

  const env = {};
  expect(loadEnvFile(path, env)).toBe(
    `Ignoring line 4 of ${path}. Write each setting as NAME=value, in UTF-8.`,
  );
  expect(env).toEqual({ KEY: "one\ntwo words", PORT: "1" });
  expect(loadEnvFile(folder, env)).toBeUndefined();
});

test.each([
  "\tPORT=1",
  "HOST=a\n  # a note\nPORT=1",
  "HOST=a\r\n  \r\nPORT=1\r\n",
  "HOST=a\n\u00a0\n\texport PORT=1",
])("loses no setting to the indentation in %j", (text) => {
  const folder = mkdtempSync(join(tmpdir(), "keyfold-env-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, ".env"), text);

  const env = { HOST: "a" };
  expect(loadEnvFile(join(folder, ".env"), env)).toBeUndefined();
  expect(env).toEqual({ HOST: "a", PORT: "1" });
});
