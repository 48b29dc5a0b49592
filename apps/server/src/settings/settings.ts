import { isIP } from "node:net";
import { resolve } from "node:path";
import { completeDatabaseUrl, DatabaseUrlError, parseDatabaseUrl, readTlsPolicy } from "@keyfold/db";
import { type AddressRange, parseRange } from "../client-address";
import { type Environment, readList, readText, refuse } from "./environment";
import { type MailSettings, readMailSettings } from "./mail-settings";
import { type Origins, readOrigins } from "./origins";

export interface Binding {
  host: string;
  port: number;
  /** The variables behind them, to name in an error. */
  names: { host: string; port: string };
}

export interface Settings extends Origins {
  customer: Binding;
  operator: Binding;
  /** The console is served on the customers' port, to requests that name its host. */
  sharesPort: boolean;
  databaseUrl: string | undefined;
  dataDir: string;
  revocationsFile: string | undefined;
  /** Empty when the secret is to be generated into the data folder. */
  secrets: string[];
  mail: MailSettings;
  trustedProxies: AddressRange[];
  authDisabled: boolean;
  configFile: string | undefined;
  logLevel: string;
  metricsToken: string | undefined;
}

const minSecretLength = 32;
const secretExpectation = `at least ${minSecretLength} random characters (try: openssl rand -hex 32)`;
const logLevels = ["debug", "info", "warn", "error", "silent"];

/** Checks every variable, and throws a one-line error for the first that is wrong. */
export function readSettings(env: Environment): Settings {
  const customer = readBinding(env, "", 3000);
  const asksToShare = readText(env, "OPERATOR_PORT")?.toLowerCase() === "shared";
  const operator = asksToShare ? customer : readBinding(env, "OPERATOR_", 3001);
  const sharesPort = customer.port === operator.port && customer.host === operator.host;
  if (sharesPort && !asksToShare)
    refuse(
      "OPERATOR_PORT",
      `different from PORT, but both are ${customer.port}. To serve both on one port, set it to shared`,
    );

  const origins = readOrigins(env, customer.port, operator.port, sharesPort);
  const mail = readMailSettings(env, origins.rpId);
  const secrets = readList(env, "KEYFOLD_SECRET");
  if (secrets.some((secret) => secret.length < minSecretLength)) refuse("KEYFOLD_SECRET", secretExpectation);

  const metricsToken = readText(env, "METRICS_TOKEN");
  if (metricsToken && metricsToken.length < minSecretLength) refuse("METRICS_TOKEN", secretExpectation);

  if (origins.isPublic) {
    if (mail.transport === "inbox") refuse("SMTP_URL or POSTMARK_TOKEN", "set when an origin is public");
    if (secrets.length === 0)
      refuse("KEYFOLD_SECRET", `set when an origin is public, to ${secretExpectation}`);
  }

  return {
    ...origins,
    customer,
    operator,
    sharesPort,
    mail,
    secrets,
    metricsToken,
    databaseUrl: readDatabaseUrl(env),
    revocationsFile: readText(env, "KEYFOLD_REVOCATIONS_FILE"),
    dataDir: resolve(readText(env, "KEYFOLD_DATA_DIR") ?? ".keyfold"),
    trustedProxies: readList(env, "TRUSTED_PROXIES").map(
      (text) =>
        parseRange(text) ??
        refuse("TRUSTED_PROXIES", "IP addresses or ranges, such as 10.0.0.0/8, ::1", text),
    ),
    authDisabled: ["1", "true"].includes(
      readChoice(env, "AUTH_DISABLED", ["1", "0", "true", "false"]) ?? "0",
    ),
    configFile: readText(env, "KEYFOLD_CONFIG"),
    logLevel: readChoice(env, "LOG_LEVEL", logLevels) ?? "info",
  };
}

function readBinding(env: Environment, prefix: string, defaultPort: number): Binding {
  const names = { host: `${prefix}HOST`, port: `${prefix}PORT` };
  const host = (readText(env, names.host) ?? "localhost").replace(/^\[(.*)\]$/, "$1");
  if (!isIP(host) && !/^[a-z\d][a-z\d._-]*$/i.test(host)) {
    refuse(names.host, "an IP address or host name to listen on, such as 0.0.0.0", host);
  }
  return { host, port: readPort(names.port, readText(env, names.port) ?? String(defaultPort)), names };
}

export function readPort(name: string, text: string): number {
  const port = /^\d+$/.test(text) ? Number(text) : 0;
  if (port < 1 || port > 65535) refuse(name, "a number from 1 to 65535", text);
  return port;
}

function readDatabaseUrl(env: Environment): string | undefined {
  const url = readText(env, "DATABASE_URL");
  if (url === undefined) return undefined;
  try {
    const complete = completeDatabaseUrl(url, env);
    readTlsPolicy(parseDatabaseUrl(complete));
    return complete;
  } catch (error) {
    if (error instanceof DatabaseUrlError) refuse("DATABASE_URL", error.message);
    throw error;
  }
}

function readChoice(env: Environment, name: string, choices: string[]): string | undefined {
  const text = readText(env, name)?.toLowerCase();
  if (text !== undefined && !choices.includes(text)) refuse(name, `one of ${choices.join(", ")}`, text);
  return text;
}
