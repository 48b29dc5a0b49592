import type { Executor, OidcClient } from "@keyfold/db";
import { z } from "zod";
import type { LiveSession } from "../../../../identity/sessions/find-session";
import { contactsOf, isAdmitted } from "../../groups/group-store";
import { type Scope, scopes } from "../clients/scopes";

/** What a person is shown before they let an app in, or when it does not admit them. */
export const appRequest = z.object({
  name: z.string(),
  /** Then the name is only what the app calls itself. */
  selfRegistered: z.boolean(),
  scopes: z.array(z.enum(scopes)),
  offlineDays: z.number().nullable(),
  resource: z.string().nullable(),
  admitted: z.boolean(),
  /** Whom to ask, for someone who is not admitted. */
  contacts: z.array(z.string()),
});

export async function describeRequest(
  executor: Executor,
  session: LiveSession,
  client: OidcClient,
  asked: { scopes: Scope[]; resource: string | null },
): Promise<z.input<typeof appRequest>> {
  const admitted = isAdmitted(client.groups, session.owner.groups);
  return {
    ...asked,
    name: client.name,
    selfRegistered: client.selfRegistered,
    offlineDays: asked.scopes.includes("offline_access") ? client.offlineDays : null,
    admitted,
    contacts: admitted ? [] : await contactsOf(executor, client.groups ?? []),
  };
}
