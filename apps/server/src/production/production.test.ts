import { randomBytes } from "node:crypto";
import { configSchema } from "@keyfold/api";
import { startMailServer } from "@keyfold/api/testing";
import { afterAll, expect, test } from "vitest";
import { findFreePort } from "../free-port";
import { openInstallation } from "../installation";
import { createLog } from "../log";
import { Resources } from "../resources";
import { readSettings } from "../settings/settings";
import { createDatabase, startTestServer } from "../testing/fixtures";
import { checkDatabase } from "./check-database";
import { checkEmail, checkWorker } from "./check-delivery";
import { checkOrigins, checkProxies, checkRpId, checkSecret, visit } from "./check-settings";

const resources = new Resources();
afterAll(() => resources.close());

const sound = {
  WEBAUTHN_ORIGIN: "https://id.example.com",
  OPERATOR_ORIGIN: "https://console.example.com",
  TRUSTED_PROXIES: "10.0.0.0/8,fc00::/7",
  KEYFOLD_SECRET: randomBytes(32).toString("hex"),
  SMTP_URL: "smtp://127.0.0.1:1",
};
const faultsIn = (verdicts) =>
  verdicts.filter(({ severity }) => severity !== "ok").map(({ kind, severity }) => `${kind} ${severity}`);

test.each([
  [{}, []],
  [{ WEBAUTHN_ORIGIN: "http://localhost:3000" }, ["origins problem", "rp_id problem"]],
  [{ WEBAUTHN_ORIGIN: "https://id.example.com,http://localhost:5173" }, ["origins warning"]],
  [{ OPERATOR_ORIGIN: "https://down.example.com" }, ["origins warning"]],
  [{ WEBAUTHN_ORIGIN: "https://acme.fly.dev" }, ["rp_id warning"]],
  [{ WEBAUTHN_ORIGIN: "https://acme.fly.dev", WEBAUTHN_RP_ID: "fly.dev" }, ["rp_id problem"]],
  [{ TRUSTED_PROXIES: "" }, ["proxies problem"]],
  [{ TRUSTED_PROXIES: "0.0.0.0/0" }, ["proxies problem"]],
  [{ KEYFOLD_SECRET: "please-change-me-before-going-live-1" }, ["secret problem"]],
  [{ KEYFOLD_SECRET: "qwertyuiop12".repeat(3) }, ["secret problem"]],
  [{ KEYFOLD_SECRET: `${sound.KEYFOLD_SECRET},${randomBytes(32).toString("hex")}` }, ["secret warning"]],
])("judges the settings %j", async (changed, faults) => {
  const settings = readSettings({ ...sound, ...changed });
  const origins = await checkOrigins(settings, async (origin) =>
    origin.includes("down") ? "ECONNREFUSED" : undefined,
  );
  expect(
    faultsIn([origins, checkRpId(settings), checkProxies(settings), checkSecret(settings)].flat()),
  ).toEqual(faults);
});

test("finds a running server and its worker", async () => {
  const { customer, services } = await startTestServer(resources);
  expect(await visit(customer)).toBeUndefined();
  expect(await visit(`http://127.0.0.1:${await findFreePort()}`)).toBe("ECONNREFUSED");
  expect(faultsIn(await checkWorker(services, 60_000))).toEqual([]);
});

test("finds no worker and unsafe commits, and reports what the mail server said", async () => {
  const [{ url, admin, name }, mailServer] = await Promise.all([
    createDatabase(resources),
    startMailServer(),
  ]);
  resources.add(() => mailServer.close());
  await admin.unsafe(`alter database ${name} set synchronous_commit = off`);
  const settings = readSettings({ ...sound, DATABASE_URL: url, SMTP_URL: mailServer.url });
  const log = createLog("silent", process.stderr);
  const installation = await openInstallation({ settings, config: configSchema.parse({}), log, resources });
  const { services } = installation;

  expect(faultsIn(await checkWorker(services, 0))).toEqual(["worker problem"]);
  expect(await services.db.$client`select from keyfold_jobs.jobs`).toHaveLength(0);
  expect((await checkDatabase(installation))[0].message).toContain("synchronous_commit off");

  expect(faultsIn(await checkEmail(services, settings, "ada@example.com"))).toEqual([]);
  expect(mailServer.received).toMatchObject([{ to: "ada@example.com", subject: "Keyfold: test email" }]);
  mailServer.refuseWith = 530;
  expect(await checkEmail(services, settings)).toMatchObject([
    { severity: "problem", message: expect.stringContaining("SMTP 530") },
  ]);
});
