import {
  auditLog,
  invitations,
  oidcClients,
  operatorRoles,
  operators,
  pendingRecoveries,
  serviceKeys,
  tokens,
  webhookEndpoints,
} from "@keyfold/db";
import { and, eq, gte, inArray, isNull, ne } from "drizzle-orm";
import { customerRealm, operatorRealm } from "../../../base/realms";
import { isOpen } from "../../../identity/invitations/invitation-state";
import { invitationTarget } from "../../../identity/invitations/invitation-store";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { removePasskeys } from "../../../identity/passkeys/passkey-store";
import { dropPendingRecovery } from "../../../identity/recovery/pending-recovery";
import { isActive, revokeTokens } from "../../../identity/tokens/token-store";
import { audit, operatorTarget, ownerTarget } from "../../../records/audit/audit";
import { clientTarget, endOwnTokens, removeClient } from "../../integration/oidc/clients/change-clients";
import { keyTarget } from "../../integration/service-keys/manage-keys";
import { endpointTarget } from "../../integration/webhooks/endpoint-store";
import { findByHash } from "./find-by-hash";
import { isAmong, reason, type Replay } from "./replay-state";

async function replayPasskeys({ change, revocations, count }: Replay): Promise<void> {
  const { tx, keyring } = change;
  const reference = (id: string): string => passkeyReference(keyring, id);
  for (const realm of [customerRealm, operatorRealm]) {
    const ids = await findByHash(tx, realm.passkeys, reference, revocations.passkeys);
    for (const { id, ownerId } of await tx
      .select()
      .from(realm.passkeys)
      .where(isAmong(realm.passkeys.id, [...ids.values()]))) {
      await removePasskeys(change, realm, ownerId, id);
      await audit(change, "passkey.remove", ownerTarget(realm, ownerId), { passkey: reference(id), reason });
      count("passkeys");
    }
  }
  const retired = new Set(revocations.passkeys);
  for (const { id, ownerId } of await tx.select().from(pendingRecoveries)) {
    if (!retired.has(reference(id))) continue;
    await dropPendingRecovery(change, ownerId, "replay");
    count("passkeys");
  }
}

/** It keeps no last superadmin, whose successor the copy may lack. `keyfold operator invite` makes one. */
async function replayOperators({ change, revocations, count }: Replay): Promise<void> {
  const { tx } = change;
  for (const { id, role, status } of await tx.select().from(operators).for("no key update")) {
    const later = revocations.operators.find((operator) => operator.id === id);
    if (!later) continue;
    const isDemoted = operatorRoles.indexOf(later.role) < operatorRoles.indexOf(role);
    const isDisabled = later.status === "disabled" && status === "active";
    if (isDemoted) {
      await tx.update(operators).set({ role: later.role }).where(eq(operators.id, id));
      await audit(change, "operator.set_role", operatorTarget(id), { from: role, to: later.role, reason });
    }
    if (isDisabled) {
      await tx.update(operators).set({ status: "disabled" }).where(eq(operators.id, id));
      await revokeTokens(change, eq(tokens.operatorId, id));
      await audit(change, "operator.disable", operatorTarget(id), { reason });
    }
    if (isDemoted || isDisabled) count("operators");
  }
}

async function replayLinks({ change, revocations, count }: Replay): Promise<void> {
  const { tx, now } = change;
  const revoked = await tx
    .update(invitations)
    .set({ revokedAt: now })
    .where(and(isOpen, isAmong(invitations.id, revocations.invitations)))
    .returning();
  for (const { id } of revoked) await audit(change, "invitation.revoked", invitationTarget(id), { reason });
  count("invitations", revoked.length);
  const ended = await tx
    .update(tokens)
    .set({ revokedAt: now })
    .where(and(isActive(now), isAmong(tokens.id, revocations.links)));
  count("links", ended.count);
}

async function replayClients({ change, revocations, count }: Replay): Promise<void> {
  const { tx } = change;
  for (const { id } of await tx
    .select()
    .from(oidcClients)
    .where(isAmong(oidcClients.id, revocations.deletedClients))) {
    await removeClient(change, { id, reason });
    count("clients");
  }
  for (const { id, hash, rotatedAtMs } of revocations.clientSecrets) {
    const setSince = and(
      eq(auditLog.targetId, id),
      inArray(auditLog.action, ["client.secret_rotated", "client.created"]),
      gte(auditLog.at, new Date(rotatedAtMs + 1)),
    );
    if ((await tx.$count(auditLog, setSince)) > 0) continue;
    const secretHash = Buffer.from(hash, "hex");
    const changed = await tx
      .update(oidcClients)
      .set({ secretHash })
      .where(and(eq(oidcClients.id, id), ne(oidcClients.secretHash, secretHash)));
    if (changed.count === 0) continue;
    await endOwnTokens(change, id);
    await audit(change, "client.secret_rotated", clientTarget(id), { reason });
    count("clientSecrets");
  }
}

async function replayHostAccess({ change, revocations, count }: Replay): Promise<void> {
  const { tx, now } = change;
  const keys = await tx
    .update(serviceKeys)
    .set({ revokedAt: now })
    .where(and(isNull(serviceKeys.revokedAt), isAmong(serviceKeys.id, revocations.serviceKeys)))
    .returning();
  for (const { id } of keys) await audit(change, "service_key.revoked", keyTarget(id), { reason });
  count("serviceKeys", keys.length);

  const endpoints = await tx
    .delete(webhookEndpoints)
    .where(isAmong(webhookEndpoints.id, revocations.deletedEndpoints))
    .returning();
  for (const { id, url } of endpoints)
    await audit(change, "webhook.deleted", endpointTarget(id), { origin: new URL(url).origin, reason });
  count("webhookEndpoints", endpoints.length);
}

/** Takes away again each way in that was ended later, apart from sessions. */
export async function replayCredentials(replay: Replay): Promise<void> {
  for (const step of [replayHostAccess, replayClients, replayOperators, replayPasskeys, replayLinks])
    await step(replay);
}
