import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type AddressRange = [Address, number];

/** Reads `10.0.0.1`, `10.0.0.0/8`, `::1` or `fd00::/8`. */
export function parseRange(text: string): AddressRange | undefined {
  const [, host = "", bitsText] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = isIP(host) ? parseAddress(host) : undefined;
  if (!address) return undefined;

  const width = address.kind() === "ipv4" ? 32 : 128;
  const mappedPrefix = host.includes(":") ? 128 - width : 0;
  const bits = bitsText === undefined ? width : Number(bitsText) - mappedPrefix;
  return bits >= 0 && bits <= width ? [address, bits] : undefined;
}

/**
 * Walks X-Forwarded-For from the right, for as long as each hop is a trusted proxy. Whatever lies further left
 * was written by the client. An entry that is no address ends the walk at the proxy that passed it on.
 */
export function findClientAddress(
  peer: string,
  forwardedFor: string | string[] | undefined,
  trusted: AddressRange[],
): string {
  // The usual case, spared from parsing because every session check comes through here.
  if (trusted.length === 0 && !peer.includes(":")) return peer;

  let client = parseAddress(peer);
  if (!client) return peer;

  const hops = [forwardedFor ?? []].flat().join(",").split(",");
  for (const hop of hops
    .map((text) => text.trim())
    .filter(Boolean)
    .reverse()) {
    const next: Address | undefined = isWithin(client, trusted) ? parseAddress(hop) : undefined;
    if (!next) break;
    client = next;
  }
  return client.toString();
}

export function isLoopback(text: string): boolean {
  return parseAddress(text)?.range() === "loopback";
}

function isWithin(address: Address, ranges: AddressRange[]): boolean {
  return ranges.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
}

/** Proxies write quotes, brackets, ports, zones and IPv4-mapped forms. All of them come out as one plain address. */
function parseAddress(text: string): Address | undefined {
  const host = text
    .replace(/^"(.*)"$/, "$1")
    .replace(/^\[(.*)\](?::\d+)?$/, "$1")
    .replace(/^((?:::ffff:)?\d+\.\d+\.\d+\.\d+):\d+$/i, "$1")
    .replace(/%.*$/, "");
  // Node's check is the strict one: ipaddr.js would also take "1" and "0x7f.1".
  return isIP(host) && ipaddr.isValid(host) ? ipaddr.process(host) : undefined;
}
