import { type Dispute, disputeOutcomes, disputes, removedPasskeys } from "@keyfold/db";
import { and, eq, inArray, isNull, ne } from "drizzle-orm";
import { z } from "zod";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { lockExistingUser, reserveAddresses } from "../../../identity/accounts/lock-account";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { forgetRemovedPasskeys, listRemovedPasskeys } from "../../../identity/passkeys/removed-passkeys";
import { releaseAccount } from "../../../identity/recovery/dispute-suspension";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit, userTarget } from "../../../records/audit/audit";
import { queueMail } from "../../../records/mail/queue-mail";
import { involvedAddresses, loadDispute, lockAccounts } from "./dispute-store";
import { findParties } from "./find-parties";
import { restoreAccount } from "./restore-account";

export const resolutionInput = z.object({
  disputeId: z.guid(),
  outcome: z.enum(disputeOutcomes),
  reason: operatorReason,
  keepEmail: z.boolean().optional(),
  revokePasskeys: z.array(z.string().max(100)).max(200).optional(),
});

const resolution = z.object({
  disputeId: z.string(),
  userId: z.string(),
  outcome: z.enum(disputeOutcomes),
  emailRestored: z.boolean(),
  passkeysRestored: z.number(),
  passkeysRevoked: z.number(),
  /** False if the account stays shut: for another dispute, an operator's suspension or an erasure. */
  accountOpen: z.boolean(),
  auditId: z.number(),
});

type ResolutionInput = z.output<typeof resolutionInput>;
export type Resolution = z.output<typeof resolution>;

async function lockOpenDispute(change: Change, disputeId: string): Promise<Dispute> {
  const seen = await loadDispute(change.tx, disputeId);
  await reserveAddresses(change, await involvedAddresses(change, seen));
  await lockAccounts(change, [seen.userId, seen.claimedUserId]);
  const dispute = await loadDispute(change.tx, disputeId);
  if (dispute.resolvedAt) throw new KeyfoldError("dispute_closed");
  return dispute;
}

/** A passkey with an open dispute of its own stays: rejecting one claim must not decide another. */
async function retireDormantPasskeys(change: Change, dispute: Dispute, rivals: Dispute[]): Promise<number> {
  const dormant = await listRemovedPasskeys(
    change.tx,
    dispute.claimedUserId,
    eq(removedPasskeys.dormant, true),
  );
  const retired = dormant.filter(
    ({ id }) => !rivals.some(({ passkey }) => passkey === passkeyReference(change.keyring, id)),
  );
  await forgetRemovedPasskeys(change, retired);
  return retired.length;
}

async function resolve(change: Change, dispute: Dispute, input: ResolutionInput): Promise<Resolution> {
  const { tx, now, actor } = change;
  const { id: disputeId, userId } = dispute;
  const { outcome, reason } = input;
  const addresses = await involvedAddresses(change, dispute);
  const rivals = await tx
    .select()
    .from(disputes)
    .where(
      and(
        eq(disputes.claimedUserId, dispute.claimedUserId),
        isNull(disputes.resolvedAt),
        ne(disputes.id, disputeId),
      ),
    );

  const effects =
    outcome === "restore"
      ? await restoreAccount(change, await lockExistingUser(change, userId), dispute, rivals, input)
      : {
          emailRestored: false,
          passkeysRestored: 0,
          passkeysRevoked: await retireDormantPasskeys(change, dispute, rivals),
        };
  // A restoration decides who holds the account, and so every other claim to it.
  const settled = outcome === "restore" ? rivals.map(({ id }) => id) : [];
  await tx
    .update(disputes)
    .set({ outcome, resolvedAt: now, resolvedBy: actor.type === "operator" ? actor.id : null })
    .where(inArray(disputes.id, [disputeId, ...settled]));
  await releaseAccount(change, await lockExistingUser(change, userId), dispute);

  const { email, status } = await lockExistingUser(change, userId);
  for (const to of addresses) {
    const kind =
      outcome === "uphold" ? "dispute_upheld" : to === email ? "dispute_restored" : "email_taken_back";
    await queueMail(change, kind, { to, userId });
  }
  const action = outcome === "restore" ? "dispute.restored" : "dispute.upheld";
  const facts = { disputeId, outcome, ...effects };
  for (const id of settled)
    await audit(change, "dispute.settled", userTarget(userId), { disputeId: id, outcome });
  const auditId = await audit(change, action, userTarget(userId), {
    ...facts,
    passkey: dispute.passkey,
    reason,
  });
  if (actor.type === "cli")
    await raiseAlert(change, "dispute_break_glass", userTarget(userId), { disputeId });
  return { ...facts, userId, accountOpen: status === "active", auditId };
}

/** The command line cannot tell who runs it, so it raises an alert where the console checks for a part in the change. */
export async function resolveDispute(
  caller: Caller,
  actor: Actor,
  input: ResolutionInput,
): Promise<Resolution> {
  // The refusal is returned, since throwing it would roll back its audit row.
  const result = await transact(caller, actor, async (change) => {
    const dispute = await lockOpenDispute(change, input.disputeId);
    const isParty = actor.id !== undefined && (await findParties(change, dispute)).has(actor.id);
    if (!isParty) return resolve(change, dispute, input);
    await audit(change, "dispute.refused", userTarget(dispute.userId), { disputeId: dispute.id });
    return new KeyfoldError("party_to_dispute");
  });
  if (result instanceof KeyfoldError) throw result;
  return result;
}

export const resolveDisputeProcedure = operatorProcedure("customers:resolve-dispute")
  .input(resolutionInput)
  .output(resolution)
  .mutation(({ ctx, input }) => resolveDispute(ctx, ctx.actor, input));
