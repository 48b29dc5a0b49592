import type { Config } from "../../../base/config/config";
import { invalidInput } from "../../../base/errors/keyfold-error";
import { literalAddress, mayDial } from "../../../base/network/permitted-address";

/** Only to tell the operator early. The guard that counts is the one on the address that is dialled. */
export function checkReceiverUrl(
  field: string,
  typed: string,
  { webhooks: { allowedNetworks } }: Config,
): URL {
  const parsed = URL.canParse(typed) ? new URL(typed) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol))
    throw invalidInput(field, "must be a URL that begins with https://");
  if (parsed.username || parsed.password)
    throw invalidInput(field, "must not hold a user name or a password");
  const literal = literalAddress(parsed);
  const mayWork = literal
    ? mayDial(literal, parsed.protocol, allowedNetworks)
    : parsed.protocol === "https:" || allowedNetworks.length > 0;
  if (!mayWork)
    throw invalidInput(
      field,
      "must be a public https address, unless webhooks.allowedNetworks in the config lists it",
    );
  parsed.hash = "";
  return parsed;
}
