import {
  auditLog,
  type Dispute,
  disputeOutcomes,
  disputes,
  removalCauses,
  type User,
  users,
  userStatuses,
} from "@keyfold/db";
import { and, asc, desc, eq, isNotNull, isNull, not, notInArray, type SQL } from "drizzle-orm";
import { z } from "zod";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { findReservations } from "../../../identity/accounts/reserved-addresses";
import { holdsAddress } from "../../../identity/accounts/tombstone-address";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { isReplaceable } from "../../../identity/lifecycle/unverified-sign-up";
import { providerName } from "../../../identity/passkeys/provider-name";
import { audit, userTarget } from "../../../records/audit/audit";
import { nameAuditRows, type NamedAuditRow, namedAuditRow } from "../../../records/audit/named-rows";
import { loadDispute } from "./dispute-store";
import { findParties } from "./find-parties";
import { auditedSince, comparePasskeys, listEmailChangesSince } from "./last-sign-in";

const historyRows = 50;

const disputeRow = z.object({
  disputeId: z.string(),
  userId: z.string(),
  email: z.string(),
  displayName: z.string(),
  accountStatus: z.enum(userStatuses),
  passkeyLabel: z.string(),
  /** When the disputing passkey last signed in. */
  signedInAt: isoTime,
  removedAt: isoTime,
  removedBy: z.enum(removalCauses),
  openedAt: isoTime,
  outcome: z.enum(disputeOutcomes).nullable(),
  resolvedAt: isoTime.nullable(),
});

/** What there is to decide, while the dispute is open. */
const stakes = z.object({
  /** Whether the caller had a part in the disputed change, and so may not resolve it. */
  isParty: z.boolean(),
  /** Set while the claimed account is merged into this one. */
  mergedUserId: z.string().nullable(),
  /** The address that a restoration would bring back. Null if it has not changed. */
  earlierEmail: z.string().nullable(),
  earlierEmailTaken: z.boolean(),
  passkeys: z.array(
    z.object({
      reference: z.string(),
      label: z.string(),
      provider: z.string().nullable(),
      createdAt: isoTime,
      lastUsedAt: isoTime.nullable(),
      state: z.enum(["active", "dormant", "removed"]),
      isDisputing: z.boolean(),
      atSignIn: z.enum(["held", "newer", "removed"]),
    }),
  ),
});

function toRow(dispute: Dispute, { email, displayName, status }: User): z.input<typeof disputeRow> {
  return { ...dispute, disputeId: dispute.id, email, displayName, accountStatus: status };
}

export const listDisputes = operatorProcedure("customers:read")
  .input(
    pageInput
      .extend({ status: z.enum(["open", "resolved", "all"]).default("open"), userId: z.guid().optional() })
      .prefault({}),
  )
  .output(pageOf(disputeRow))
  .query(async ({ ctx: { db }, input }) => {
    const status = {
      open: isNull(disputes.resolvedAt),
      resolved: isNotNull(disputes.resolvedAt),
      all: undefined,
    }[input.status];
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ dispute: disputes, user: users })
          .from(disputes)
          .innerJoin(users, eq(users.id, disputes.userId))
          .where(and(where, status, input.userId ? eq(disputes.userId, input.userId) : undefined))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [disputes.openedAt, disputes.id], positionOf: ({ dispute }) => [dispute.openedAt, dispute.id] },
    );
    return { ...page, items: page.items.map(({ dispute, user }) => toRow(dispute, user)) };
  });

async function isTaken({ tx, now, keyring }: Change, email: string, userId: string): Promise<boolean> {
  const [holder] = await tx.select().from(users).where(holdsAddress(keyring, email));
  const claimant = holder ?? (await findReservations(tx, [email], now)).get(email);
  return claimant !== undefined && claimant.id !== userId && !isReplaceable(claimant);
}

async function readStakes(change: Change, dispute: Dispute, user: User): Promise<z.input<typeof stakes>> {
  const [first] = await listEmailChangesSince(change, dispute);
  const earlierEmail = first && first.previousEmail !== user.email ? first.previousEmail : null;
  return {
    isParty: (await findParties(change, dispute)).has(change.actor.id ?? ""),
    mergedUserId: dispute.claimedUserId === user.id ? null : dispute.claimedUserId,
    earlierEmail,
    earlierEmailTaken: earlierEmail !== null && (await isTaken(change, earlierEmail, dispute.claimedUserId)),
    passkeys: (await comparePasskeys(change, dispute)).map(({ passkey, reference, removed, atSignIn }) => ({
      ...passkey,
      reference,
      provider: providerName(passkey.aaguid),
      state: !removed ? "active" : removed.dormant ? "dormant" : "removed",
      isDisputing: reference === dispute.passkey,
      atSignIn,
    })),
  };
}

/** Anyone can fail to sign in or ask for a link, so such rows must not push the changes off the page. */
const noise = [
  "user.viewed",
  "session.refused",
  "user.recovery_requested",
  "user.register_refused",
  "user.code_refused",
];

async function readHistory(
  { tx, keyring }: Change,
  userId: string,
  matching: SQL,
  order: SQL,
): Promise<NamedAuditRow[]> {
  const rows = await tx
    .select()
    .from(auditLog)
    .where(and(eq(auditLog.targetId, userId), notInArray(auditLog.action, noise), matching))
    .orderBy(order)
    .limit(historyRows);
  return nameAuditRows(tx, keyring, rows);
}

export const getDispute = operatorProcedure("customers:read")
  .input(z.object({ disputeId: z.guid() }))
  .output(
    disputeRow.extend({
      stakes: stakes.nullable(),
      /** The 50 events up to the passkey's last sign-in, newest first, and the first 50 since, oldest first. */
      history: z.object({ before: z.array(namedAuditRow), since: z.array(namedAuditRow) }),
    }),
  )
  .query(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const dispute = await loadDispute(change.tx, input.disputeId);
      const [user] = await change.tx.select().from(users).where(eq(users.id, dispute.userId));
      if (!user) throw new KeyfoldError("not_found");
      await audit(change, "user.viewed", userTarget(user.id), { disputeId: dispute.id });
      const since = auditedSince(dispute);
      return {
        ...toRow(dispute, user),
        stakes: dispute.resolvedAt ? null : await readStakes(change, dispute, user),
        history: {
          before: await readHistory(change, dispute.claimedUserId, not(since), desc(auditLog.id)),
          since: await readHistory(change, dispute.claimedUserId, since, asc(auditLog.id)),
        },
      };
    }),
  );
