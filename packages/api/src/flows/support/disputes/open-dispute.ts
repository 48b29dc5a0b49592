import { randomUUID } from "node:crypto";
import { disputes, type RemovedPasskey, removedPasskeys, type User } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { anonymous, type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { resolveUserId } from "../../../base/queries/merge-redirects";
import { withAssertion } from "../../../base/schemas/ceremonies";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { lockUser } from "../../../identity/accounts/lock-account";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import {
  checkSignature,
  refuseSignature,
  type Signature,
  spendSignature,
} from "../../../identity/passkeys/assertion/check-signature";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { findRemovedPasskey, isDormant } from "../../../identity/passkeys/removed-passkeys";
import { suspendForDispute } from "../../../identity/recovery/dispute-suspension";
import { endAccess } from "../../../identity/recovery/end-access";
import { settleClocks } from "../../../identity/recovery/pause-clocks";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit, userTarget } from "../../../records/audit/audit";
import { queueMail } from "../../../records/mail/queue-mail";
import { involvedAddresses, lockAccounts } from "./dispute-store";
import { findLastSignIn } from "./last-sign-in";

/** The account that has the passkey's data now: its own, or the one that this was merged into. */
async function lockHolder(change: Change, ownerId: string): Promise<User | undefined> {
  const holderId = async () => (await resolveUserId(change.tx, ownerId)) ?? ownerId;
  await lockAccounts(change, [ownerId, await holderId()]);
  // A merge or a reversal that this has waited for may have changed the answer.
  return lockUser(change, await holderId());
}

async function openDispute(change: Change, seen: RemovedPasskey, signature: Signature): Promise<string> {
  const { tx, now, keyring } = change;
  const user = await lockHolder(change, seen.ownerId);
  // A purge, an undo or a resolution holds the account's lock too, and leaves no dormant passkey to find.
  const passkey = await findRemovedPasskey(tx, seen.id, isDormant(now));
  if (!user || !passkey) throw new KeyfoldError("not_disputable");
  await spendSignature(change, signature);

  const disputeId = randomUUID();
  const reference = passkeyReference(keyring, passkey.id);
  const [dispute] = await tx
    .insert(disputes)
    .values({
      id: disputeId,
      userId: user.id,
      claimedUserId: passkey.ownerId,
      passkey: reference,
      passkeyLabel: passkey.label,
      removedAt: passkey.removedAt,
      removedBy: passkey.removedBy,
      ...(await findLastSignIn(change, passkey)),
      ownsSuspension: await suspendForDispute(change, user, disputeId),
      openedAt: now,
    })
    .onConflictDoNothing()
    .returning();
  if (!dispute) throw new KeyfoldError("not_disputable", { details: { state: "disputed" } });
  const counter = Math.max(signature.state.counter, passkey.counter);
  await tx.update(removedPasskeys).set({ counter }).where(eq(removedPasskeys.id, passkey.id));

  const ended = await endAccess(change, user.id, "suspension");
  for (const to of await involvedAddresses(change, dispute))
    await queueMail(change, "dispute_opened", { to, userId: user.id });
  await audit(change, "dispute.opened", userTarget(user.id), { disputeId, passkey: reference, ...ended });
  await raiseAlert(change, "recovery_disputed", userTarget(user.id), { disputeId });
  return disputeId;
}

/** It lets nobody in, and is not in the account's own name, since the passkey may be on a stolen device. */
export const disputeRemoval = visitorProcedure
  .input(withAssertion)
  .output(acknowledged.extend({ disputeId: z.string() }))
  .mutation(async ({ ctx, input: { response } }) => {
    await settleClocks(ctx);
    const dormant = await findRemovedPasskey(ctx.db, response.id, isDormant(ctx.clock.now()));
    if (!dormant) return refuseSignature(ctx, response, new KeyfoldError("not_disputable"));
    const signature = await checkSignature(ctx, response, dormant);
    return {
      ...ok,
      disputeId: await transact(ctx, anonymous, (change) => openDispute(change, dormant, signature)),
    };
  });
