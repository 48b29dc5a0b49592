import { type Executor, type OidcClient, oidcClients } from "@keyfold/db";
import { eq } from "drizzle-orm";

/** No colon, so that an id can be sent in a Basic header as it is, and never be taken for an API's audience. */
export const clientIdShape = /^[A-Za-z0-9][\w.~-]{0,99}$/;

/** The id is whatever a caller sent. Nothing is cached, so a change holds on every instance at once. */
export async function findClient(executor: Executor, id: string): Promise<OidcClient | undefined> {
  if (!clientIdShape.test(id)) return undefined;
  const [client] = await executor.select().from(oidcClients).where(eq(oidcClients.id, id));
  return client;
}
