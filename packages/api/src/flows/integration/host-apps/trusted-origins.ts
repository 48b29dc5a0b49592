import type { Config } from "../../../base/config/config";
import { SetupError } from "../../../base/errors/keyfold-error";
import type { Site } from "../../../base/services";

/** A browser lets a host use a parent domain as its RP ID, but never a bare top-level one such as `localhost`. */
const isUnder = (rpId: string, { hostname }: URL): boolean =>
  hostname === rpId || (rpId.includes(".") && hostname.endsWith(`.${rpId}`));

function checkEmbedOrigin({ customer, operator }: Site, origin: string): void {
  const [app, keyfold] = [new URL(origin), new URL(customer.origins[0])];
  const refuse = (problem: string): never => {
    throw new SetupError(`embed.origins: ${origin} ${problem}`);
  };
  if (operator.origins.includes(origin)) refuse("is the console's origin. Give your app another.");
  if (!isUnder(customer.rpId, app))
    refuse(
      `is not under the RP ID "${customer.rpId}". Before anyone enrols, set WEBAUTHN_RP_ID to a domain that it shares with Keyfold. An app elsewhere can use OpenID Connect or forwardAuth.origins.`,
    );
  if (!isUnder(customer.rpId, keyfold) || app.protocol !== keyfold.protocol)
    refuse(
      `does not share a scheme and a domain with ${keyfold.origin}, so browsers would withhold the session cookie.`,
    );
}

/** What a native app gives as its origin in a ceremony. */
function nativeOrigins({ customer, operator }: Site, { ios, android }: Config["nativeApps"]): string[] {
  const apple = ios.length > 0 ? [`https://${customer.rpId}`] : [];
  if (apple.some((origin) => operator.origins.includes(origin)))
    throw new SetupError(
      `nativeApps.ios: iOS apps sign in as ${apple[0]}, so OPERATOR_ORIGIN must be another origin.`,
    );
  const hashes = android.map(({ sha256 }) => Buffer.from(sha256.replaceAll(":", ""), "hex"));
  return [...apple, ...hashes.map((hash) => `android:apk-key-hash:${hash.toString("base64url")}`)];
}

/** Adds embedding and native apps to the origins that may run customers' ceremonies. The console's stay as they are. */
export function withHostApps(site: Site, { embed, nativeApps }: Config): Site {
  for (const origin of embed.origins) checkEmbedOrigin(site, origin);
  const [own, ...further] = site.customer.origins;
  const others = new Set([...further, ...embed.origins, ...nativeOrigins(site, nativeApps)]);
  others.delete(own);
  return { ...site, customer: { ...site.customer, origins: [own, ...others] } };
}
