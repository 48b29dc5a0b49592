import { type Executor, type OidcClient, oidcClients } from "@keyfold/db";
import { eq, sql } from "drizzle-orm";
import { prepared } from "../../../../base/queries/prepared";

/** No colon, so that an id can be sent in a Basic header as it is, and never be taken for an API's audience. */
export const clientIdShape = /^[A-Za-z0-9][\w.~-]{0,99}$/;

const clientById = prepared((db) =>
  db
    .select()
    .from(oidcClients)
    .where(eq(oidcClients.id, sql.placeholder("id")))
    .prepare("find_oidc_client"),
);

/** The id is whatever a caller sent. Nothing is cached, so a change holds on every instance at once. */
export async function findClient(executor: Executor, id: string): Promise<OidcClient | undefined> {
  if (!clientIdShape.test(id)) return undefined;
  const [client] = await clientById(executor).execute({ id });
  return client;
}
