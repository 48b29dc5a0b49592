import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { configSchema } from "@keyfold/api";
import postgres from "postgres";
import { inject } from "vitest";
import { findFreePort } from "../free-port";
import { createLog } from "../log";
import { Resources } from "../resources";
import { readSettings } from "../settings/settings";
import { startServer } from "../start/start-server";

export function createFolder(resources: Resources, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "keyfold-test-"));
  resources.add(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function createDatabase(resources: Resources, template = "keyfold_template", options = "") {
  const url = new URL(inject("databaseUrl"));
  const admin = postgres(url.href, { max: 1 });
  resources.add(() => admin.end());
  const name = `keyfold_${randomBytes(8).toString("hex")}`;
  await admin`create database ${admin(name)} template ${admin(template)} ${admin.unsafe(options)}`;
  resources.add(() => admin`drop database ${admin(name)} with (force)`);
  url.pathname = name;
  return { url: url.href, name, admin };
}

export async function freePorts() {
  const [first, second] = await Promise.all([findFreePort(), findFreePort()]);
  return { PORT: String(first), OPERATOR_PORT: String(second) };
}

/** The real server, on its own ports and database, with its log kept in `lines`. */
export async function startTestServer(resources: Resources, env = {}, config = {}) {
  const database = await createDatabase(resources);
  const ports = await freePorts();
  const settings = readSettings({
    ...ports,
    DATABASE_URL: database.url,
    KEYFOLD_DATA_DIR: createFolder(resources),
    ...env,
  });
  const lines = [];
  const log = createLog("debug", { write: (line) => void lines.push(line) });
  const installation = await startServer({ settings, config: configSchema.parse(config), log, resources });
  return {
    ...installation,
    database,
    log,
    lines,
    customer: `http://localhost:${ports.PORT}`,
    operator: `http://localhost:${ports.OPERATOR_PORT}`,
  };
}

export function post(url, body, headers = {}) {
  return fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
}
