import ipaddr from "ipaddr.js";
import { z } from "zod";

/** An address or a CIDR range, as the config file gives it. */
export const network = z
  .string()
  .refine(
    (text) => ipaddr.isValidCIDR(text) || ipaddr.isValid(text),
    "must be an address or a range such as 10.0.0.0/8",
  );

const globalUnicast = ipaddr.parseCIDR("2000::/3");

function isInside(address: ipaddr.IPv4 | ipaddr.IPv6, range: string): boolean {
  const [base, bits] = range.includes("/") ? ipaddr.parseCIDR(range) : [ipaddr.process(range), undefined];
  return base.kind() === address.kind() && address.match(base, bits ?? base.toByteArray().length * 8);
}

/** A listed network may be called in any way. Beyond those, only public addresses may, and only over https. */
export function mayDial(ip: string, protocol: string, allowedNetworks: readonly string[]): boolean {
  if (!ipaddr.isValid(ip)) return false;
  const address = ipaddr.process(ip);
  if (allowedNetworks.some((range) => isInside(address, range))) return true;
  // Outside 2000::/3 lie the forms that carry an IPv4 address inside, of which ipaddr.js names only some.
  const isPublic =
    address.range() === "unicast" && (address.kind() === "ipv4" || address.match(globalUnicast));
  return isPublic && protocol === "https:";
}

/** The URL's host, if that is an address. `URL` has already turned spellings such as 0x7f.1 into the plain one. */
export function literalAddress({ hostname }: URL): string | undefined {
  const bare = hostname.replace(/^\[|\]$/g, "");
  return ipaddr.isValid(bare) ? bare : undefined;
}
