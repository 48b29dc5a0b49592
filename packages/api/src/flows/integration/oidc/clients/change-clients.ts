import { randomBytes, randomUUID } from "node:crypto";
import { type AuditContext, type OidcClient, oidcClients, oidcTokens } from "@keyfold/db";
import { and, eq, isNotNull } from "drizzle-orm";
import type { z } from "zod";
import { audit, type Target } from "../../../../records/audit/audit";
import type { Change } from "../../../../base/change";
import { invalidInput, KeyfoldError } from "../../../../base/errors/keyfold-error";
import { sha256 } from "../../../../base/keys/keyring";
import { holdGroups } from "../../groups/group-store";
import { checkReceiverUrl } from "../../receivers/receiver-url";
import { hostOf, isWebAddress } from "./addresses";
import type { clientAction, clientChanges, ClientCredentials, newClient } from "./schemas";

export const clientTarget = (id: string): Target => ({ type: "client", id });

/** The prefix lets a secret scanner know one. */
export const mintSecret = (): string => `keyfold_cs_${randomBytes(32).toString("base64url")}`;

/** What refers to something outside the client. */
async function checkReferences(
  change: Change,
  { backchannelLogoutUri: address, groups }: Partial<OidcClient>,
): Promise<void> {
  if (address) checkReceiverUrl("backchannelLogoutUri", address, change.config);
  if (groups) await holdGroups(change, "groups", groups);
}

/** Run on the row as it was written, since a change names only some fields. A refusal rolls the write back. */
function checkCombination(client: OidcClient): void {
  const isPublic = client.secretHash === null;
  const mayBeNative = isPublic || client.selfRegistered;
  if (client.redirectUris.length === 0 && client.grants.length === 0)
    throw invalidInput("redirectUris", "must list at least one address, unless the client has another grant");
  for (const field of ["redirectUris", "postLogoutRedirectUris"] as const)
    if (!mayBeNative && !client[field].every(isWebAddress))
      throw invalidInput(
        field,
        "must begin with https://, since only a public client may use a scheme of its own",
      );
  if (!mayBeNative && !client.exactPort)
    throw invalidInput("exactPort", "can be turned off only for a public client");
  if (isPublic && !client.requirePkce)
    throw invalidInput("requirePkce", "cannot be turned off for a public client");
  if (isPublic && client.grants.includes("client_credentials"))
    throw invalidInput("grants", "client_credentials needs a secret, which a public client does not have");
}

/** Where codes may be sent, and what they buy, is what an investigator needs. */
export function describeRules(client: OidcClient): AuditContext {
  const { redirectUris, requirePkce, exactPort, offlineDays, audience, grants, groups, claims } = client;
  const hosts = [...new Set(redirectUris.map(hostOf))];
  return {
    hosts,
    requirePkce,
    exactPort,
    offlineDays,
    audience,
    grants,
    groups,
    claims: Object.keys(claims),
  };
}

export async function addClient(
  change: Change,
  { type, id = randomUUID(), ...fields }: z.output<typeof newClient>,
): Promise<ClientCredentials> {
  await checkReferences(change, fields);
  const secret = type === "public" ? null : mintSecret();
  const [client] = await change.tx
    .insert(oidcClients)
    .values({
      ...fields,
      id,
      secretHash: secret === null ? null : sha256(secret),
      requirePkce: fields.requirePkce ?? type === "public",
      exactPort: fields.exactPort ?? type !== "public",
      createdAt: change.now,
    })
    .onConflictDoNothing()
    .returning();
  if (!client) throw new KeyfoldError("client_id_in_use");
  checkCombination(client);
  const auditId = await audit(change, "client.created", clientTarget(id), { type, ...describeRules(client) });
  return { issuer: change.site.customer.origins[0], id, secret, auditId };
}

/** The tokens that a client got in its own name, with its secret alone. */
export async function endOwnTokens({ tx }: Change, id: string): Promise<void> {
  await tx
    .delete(oidcTokens)
    .where(and(eq(oidcTokens.clientId, id), eq(oidcTokens.kind, "ClientCredentials")));
}

export async function editClient(
  change: Change,
  { id, ...fields }: z.output<typeof clientChanges>,
): Promise<{ auditId: number }> {
  await checkReferences(change, fields);
  const [client] = await change.tx
    .update(oidcClients)
    .set({ id, ...fields })
    .where(eq(oidcClients.id, id))
    .returning();
  if (!client) throw new KeyfoldError("not_found");
  checkCombination(client);
  if (!client.grants.includes("client_credentials")) await endOwnTokens(change, id);
  return { auditId: await audit(change, "client.updated", clientTarget(id), describeRules(client)) };
}

export async function replaceSecret(
  change: Change,
  { id, reason }: z.output<typeof clientAction>,
): Promise<ClientCredentials> {
  const { tx, site } = change;
  const secret = mintSecret();
  const [client] = await tx
    .update(oidcClients)
    .set({ secretHash: sha256(secret) })
    .where(and(eq(oidcClients.id, id), isNotNull(oidcClients.secretHash)))
    .returning();
  if (!client)
    throw new KeyfoldError(
      (await tx.$count(oidcClients, eq(oidcClients.id, id))) > 0 ? "client_is_public" : "not_found",
    );
  await endOwnTokens(change, id);
  const auditId = await audit(change, "client.secret_rotated", clientTarget(client.id), { reason });
  return { issuer: site.customer.origins[0], id: client.id, secret, auditId };
}

/** Its grants and tokens go with it. */
export async function removeClient(
  change: Change,
  { id, reason }: z.output<typeof clientAction>,
): Promise<{ auditId: number }> {
  const [client] = await change.tx.delete(oidcClients).where(eq(oidcClients.id, id)).returning();
  if (!client) throw new KeyfoldError("not_found");
  return { auditId: await audit(change, "client.deleted", clientTarget(client.id), { reason }) };
}
