import { randomBytes, randomUUID } from "node:crypto";
import { oidcClients } from "@keyfold/db";
import { and, eq, isNotNull } from "drizzle-orm";
import type { z } from "zod";
import { audit, type Target } from "../../../../records/audit/audit";
import type { Change } from "../../../../base/change";
import { KeyfoldError } from "../../../../base/errors/keyfold-error";
import { sha256 } from "../../../../base/keys/keyring";
import { checkReceiverUrl } from "../../receivers/receiver-url";
import type { clientAction, clientChanges, ClientCredentials, newClient } from "./schemas";

const clientTarget = (id: string): Target => ({ type: "client", id });

/** The prefix lets a secret scanner know one. */
const mintSecret = (): string => `keyfold_cs_${randomBytes(32).toString("base64url")}`;

function checkLogoutUri({ config }: Change, address: string | null | undefined): void {
  if (address) checkReceiverUrl("backchannelLogoutUri", address, config);
}

export async function addClient(
  change: Change,
  { type, ...fields }: z.output<typeof newClient>,
): Promise<ClientCredentials> {
  checkLogoutUri(change, fields.backchannelLogoutUri);
  const [id, secret] = [randomUUID(), type === "public" ? null : mintSecret()];
  await change.tx
    .insert(oidcClients)
    .values({ ...fields, id, secretHash: secret === null ? null : sha256(secret), createdAt: change.now });
  const auditId = await audit(change, "client.created", clientTarget(id), {
    type,
    hosts: hostsOf(fields.redirectUris),
  });
  return { issuer: change.site.customer.origins[0], id, secret, auditId };
}

/** Where codes may be sent is what an investigator needs. A path or a query could hold anything. */
function hostsOf(addresses: string[]): string[] {
  return [...new Set(addresses.map((address) => new URL(address).host))];
}

export async function editClient(
  change: Change,
  { id, ...fields }: z.output<typeof clientChanges>,
): Promise<{ auditId: number }> {
  checkLogoutUri(change, fields.backchannelLogoutUri);
  const [client] = await change.tx
    .update(oidcClients)
    .set({ id, ...fields })
    .where(eq(oidcClients.id, id))
    .returning();
  if (!client) throw new KeyfoldError("not_found");
  const context = { hosts: hostsOf(client.redirectUris) };
  return { auditId: await audit(change, "client.updated", clientTarget(client.id), context) };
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
