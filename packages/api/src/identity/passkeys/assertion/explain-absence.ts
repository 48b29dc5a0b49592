import { disputes, pendingRecoveries, type RemovedPasskey } from "@keyfold/db";
import { and, eq, isNull } from "drizzle-orm";
import { type ErrorDetails, KeyfoldError } from "../../../base/errors/keyfold-error";
import type { Services } from "../../../base/services";
import { passkeyReference } from "../passkey-reference";
import { canUndoEmailChange, findRemovedPasskey, isDormant } from "../removed-passkeys";
import { isGoneForGood } from "../retired-passkeys";

type IsSignedBy = (passkey: { publicKey: Buffer; userHandle: string | null }) => Promise<boolean>;

const unknown = (details: ErrorDetails): KeyfoldError => new KeyfoldError("unknown_passkey", { details });

async function describeRemoval({ db, keyring }: Services, dormant: RemovedPasskey): Promise<ErrorDetails> {
  const itsOwn = and(
    eq(disputes.passkey, passkeyReference(keyring, dormant.id)),
    isNull(disputes.resolvedAt),
  );
  const removal = { removedAt: dormant.removedAt.toISOString(), removedBy: dormant.removedBy };
  return (await db.$count(disputes, itsOwn)) > 0
    ? { ...removal, disputable: false, state: "disputed" }
    : { ...removal, disputable: true };
}

/** Whether a refusal is of a recovery's passkey whose wait is over, and that only the worker has yet to let in. */
export function isOverdueRecovery(error: unknown, now: Date): boolean {
  if (!(error instanceof KeyfoldError) || error.reason !== "recovery_pending") return false;
  return error.details.until !== undefined && new Date(error.details.until) <= now;
}

/** Why a passkey that no account holds cannot sign in. What became of it is told only to whoever can sign with it. */
export async function explainAbsence(
  services: Services,
  id: string,
  isSignedBy: IsSignedBy,
): Promise<KeyfoldError> {
  const { db, clock } = services;
  const [pending] = await db.select().from(pendingRecoveries).where(eq(pendingRecoveries.id, id));
  if (pending && (await isSignedBy(pending)))
    return new KeyfoldError("recovery_pending", { details: { until: pending.dueAt.toISOString() } });

  const removed = await findRemovedPasskey(db, id);
  const dormant = removed && (await findRemovedPasskey(db, id, isDormant(clock.now())));
  if (dormant)
    return unknown({
      forget: false,
      ...((await isSignedBy(dormant)) && (await describeRemoval(services, dormant))),
    });
  const isNeeded = removed !== undefined && (await canUndoEmailChange(services, removed));
  return unknown({ forget: !isNeeded && (await isGoneForGood(services, id)) });
}
