import { isIPv4 } from "node:net";
import ipaddr from "ipaddr.js";

/** All that Keyfold keeps of a caller's network and browser. */
export interface Client {
  /** The /24 or /48. */
  ipPrefix: string | null;
  userAgent: string | null;
  /** Parsed only where a language is needed, and never stored as it is. */
  acceptLanguage?: string;
}

function network(ip: string, v4Bits: number, v6Bits: number): string | null {
  if (!ipaddr.isValid(ip)) return null;
  const address = ipaddr.process(ip);
  const bits = address.kind() === "ipv4" ? v4Bits : v6Bits;
  const bytes = address.toByteArray().map((byte, index) => (index < bits / 8 ? byte : 0));
  return `${ipaddr.fromByteArray(bytes).toString()}/${bits}`;
}

/** Worked out when read, since most calls never store it. */
export function describeClient(ip: string, userAgent: string | undefined): Client {
  return {
    get ipPrefix() {
      // Every sign-in stores it, so the usual case is spared the parser.
      return isIPv4(ip) ? `${ip.slice(0, ip.lastIndexOf("."))}.0/24` : network(ip, 24, 48);
    },
    get userAgent() {
      return userAgent?.replace(/\p{C}/gu, "").slice(0, 400) || null;
    },
  };
}

/** What rate limits count by. One IPv6 subscriber holds a whole /64. It is hashed before it is stored. */
export function clientIdentity(ip: string): string {
  return network(ip, 32, 64) ?? "unknown";
}
