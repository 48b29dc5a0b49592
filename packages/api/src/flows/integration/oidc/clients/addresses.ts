import type { OidcClient } from "@keyfold/db";

const loopbackHost = /^((.+\.)?localhost|127\.0\.0\.1|\[::1\])$/;
const loopbackPort = /^(http:\/\/(?:localhost|127\.0\.0\.1|\[::1\]))(?::\d{1,5})?(?=$|[/?])/;

/** Schemes that a browser or the system acts on, rather than handing them to an app. */
const systemScheme =
  /^(javascript|vbscript|data|blob|file|filesystem|about|view-source|ftp|wss?|mailto|tel|sms|intent|jar|chrome|ms-.*|search-ms):$/;

export const isWebAddress = (address: string): boolean => /^https?:/i.test(address);

/** What is wrong with an address that a client would be sent back to, if anything. */
export function findAddressFault(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const shape = isWebAddress(text) ? /^https?:\/\/[^/]/ : /^[a-z][a-z\d+.-]+:\//;
  if (!url || !shape.test(text) || systemScheme.test(url.protocol))
    return "must be a URL that begins with https://, or with a native app's own scheme";
  if (url.protocol === "http:" && !loopbackHost.test(url.hostname))
    return "must use https, unless it is on localhost";
  if (url.username || url.password) return "must not hold a user name or a password";
  if (text.includes("#")) return "must not have a #fragment";
  if (text.includes("*")) return "must be exact, without a wildcard";
  if (/[^!-~]|\\/.test(text)) return `must be written as a browser sends it: ${url.href}`;
  return undefined;
}

/** A native app listens on whichever port is free (RFC 8252). */
function withoutLoopbackPort(address: string): string | undefined {
  if (!loopbackPort.test(address) || !URL.canParse(address)) return undefined;
  return address.replace(loopbackPort, "$1").replace(/^(http:\/\/[^/?]+)\/?/, "$1/");
}

export function isListed({ exactPort }: OidcClient, listed: string[], address: string): boolean {
  if (listed.includes(address)) return true;
  const portless = exactPort ? undefined : withoutLoopbackPort(address);
  return portless !== undefined && listed.some((each) => withoutLoopbackPort(each) === portless);
}

/** A private-use scheme's origin is "null", which any sandboxed page can send. */
export function isOwnOrigin(client: OidcClient, origin: string): boolean {
  const origins = client.redirectUris.filter(isWebAddress).map((address) => new URL(address).origin);
  return isListed(client, origins, origin);
}

/** Any program on the device can claim a port or a scheme, and anyone can register a client where that is open. */
export function mustAsk(client: OidcClient, redirectUri: string): boolean {
  return client.selfRegistered || !isWebAddress(redirectUri) || !client.redirectUris.includes(redirectUri);
}

/** Where a code goes, as a person or an investigator needs to see it. A path or a query could hold anything. */
export function hostOf(address: string): string {
  const { host, protocol } = new URL(address);
  return isWebAddress(address) ? host : protocol;
}
