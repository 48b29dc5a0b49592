import { type Executor, type OidcClient, oidcClients } from "@keyfold/db";
import { eq } from "drizzle-orm";

const lowerCaseUuid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** The id is whatever a caller sent. Nothing is cached, so a change holds on every instance at once. */
export async function findClient(executor: Executor, id: string): Promise<OidcClient | undefined> {
  if (!lowerCaseUuid.test(id)) return undefined;
  const [client] = await executor.select().from(oidcClients).where(eq(oidcClients.id, id));
  return client;
}
