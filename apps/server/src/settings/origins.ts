import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import { type Environment, readList, readText, refuse } from "./environment";

export interface Origins {
  /** The first is the public one, used in links. */
  origins: [string, ...string[]];
  rpId: string;
  operatorOrigin: string;
  operatorRpId: string;
  isPublic: boolean;
}

const androidOrigin = /^android:apk-key-hash:[\w-]{43}$/;

export function isLocalhost(hostname: string): boolean {
  return hostname === "localhost" || hostname.endsWith(".localhost");
}

export function readOrigins(
  env: Environment,
  port: number,
  operatorPort: number,
  sharesPort = false,
): Origins {
  const [first = `http://localhost:${port}`, ...others] = readList(env, "WEBAUTHN_ORIGIN");
  const main = parseOrigin("WEBAUTHN_ORIGIN", first);
  const further = others.map((text) =>
    androidOrigin.test(text) ? text : parseOrigin("WEBAUTHN_ORIGIN", text).origin,
  );
  const origins: Origins["origins"] = [
    main.origin,
    ...new Set(further.filter((origin) => origin !== main.origin)),
  ];
  const hostnames = origins
    .filter((origin) => origin.startsWith("http"))
    .map((origin) => new URL(origin).hostname);

  const operator = parseOrigin(
    "OPERATOR_ORIGIN",
    readText(env, "OPERATOR_ORIGIN") ?? `http://${sharesPort ? "console." : ""}localhost:${operatorPort}`,
  );
  if (origins.includes(operator.origin)) refuse("OPERATOR_ORIGIN", "different from every WEBAUTHN_ORIGIN");

  if (sharesPort && hostnames.includes(operator.hostname))
    refuse("OPERATOR_ORIGIN", "under a host name of its own when OPERATOR_PORT is shared", operator.origin);

  return {
    origins,
    rpId: readRpId(env, hostnames) ?? main.hostname,
    operatorOrigin: operator.origin,
    operatorRpId: operator.hostname,
    isPublic: ![...hostnames, operator.hostname].every(isLocalhost),
  };
}

function parseOrigin(name: string, text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`) {
    refuse(name, "an origin with no path, such as https://id.example.com", text);
  }
  if (isIP(url.hostname) || url.hostname.startsWith("[")) {
    refuse(name, "a domain name or localhost, since passkeys do not work on an IP address", text);
  }
  if (url.protocol === "http:" && !isLocalhost(url.hostname))
    refuse(name, "https unless it is localhost", text);
  return url;
}

function readRpId(env: Environment, hostnames: string[]): string | undefined {
  const text = readText(env, "WEBAUTHN_RP_ID");
  if (text === undefined) return undefined;

  const rpId = /[:/]/.test(text) ? "" : domainToASCII(text);
  const fits = hostnames.some((host) => host === rpId || (rpId.includes(".") && host.endsWith(`.${rpId}`)));
  if (!fits)
    refuse(
      "WEBAUTHN_RP_ID",
      `the host name of WEBAUTHN_ORIGIN (${hostnames[0]}) or a parent domain of it`,
      text,
    );
  return rpId;
}
