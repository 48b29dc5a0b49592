import { type Executor, type OidcClient, oidcClients } from "@keyfold/db";
import { isNotNull } from "drizzle-orm";
import { findAddressFault, isWebAddress } from "./addresses";

/** Libraries add or drop a final slash, and an API may compare without regard to case or to a default port. */
const canonical = (uri: string): string =>
  (URL.canParse(uri) ? new URL(uri).href : uri).toLowerCase().replace(/\/+$/, "");

async function isSomeAudience(executor: Executor, resource: string): Promise<boolean> {
  const taken = await executor
    .selectDistinct({ audience: oidcClients.audience })
    .from(oidcClients)
    .where(isNotNull(oidcClients.audience));
  return taken.some(({ audience }) => canonical(audience ?? "") === canonical(resource));
}

/** The audience of a client's access tokens, given the `resource` that it named. Null means opaque tokens. */
export async function chooseAudience(
  executor: Executor,
  client: OidcClient,
  resource: string | undefined,
): Promise<{ audience: string | null } | { refusal: string }> {
  const { audience, selfRegistered } = client;
  if (!resource) return { audience };
  if (audience !== null && canonical(audience) === canonical(resource)) return { audience };
  if (audience !== null || (await isSomeAudience(executor, resource)))
    return { refusal: "resource is not this client's audience" };
  if (!selfRegistered) return { audience: null };
  const fault =
    isWebAddress(resource) && resource.length <= 1000
      ? findAddressFault(resource)
      : "must be an https URL of at most 1000 characters";
  return fault ? { refusal: `resource ${fault.replace(/: .*/, "")}` } : { audience: resource };
}
