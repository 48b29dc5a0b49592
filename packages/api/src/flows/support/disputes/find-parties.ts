import { auditLog, type Dispute, merges, operators } from "@keyfold/db";
import { and, eq, gt, gte, inArray, or, sql } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { involving } from "../../../identity/merges/end-merge";
import { involvedAddresses } from "./dispute-store";
import { auditedSince, comparePasskeys, enrolments, namedPasskey } from "./last-sign-in";

/** What an operator or a service key can do to take a passkey away, or to let another in. */
const handovers = [
  "admin_reset_access",
  "admin_clear_passkeys",
  "admin_remove_passkey",
  "user.reset_link_sent",
  "user.email_change_requested",
];

const contextText = (key: string) => sql<string | null>`${auditLog.context} ->> ${key}`;

/** The codes and links by which the passkeys that are newer than the disputing one were enrolled. */
async function findRivalTokens(change: Change, dispute: Dispute): Promise<string[]> {
  const known = await comparePasskeys(change, dispute);
  const createdAt = known.find(({ reference }) => reference === dispute.passkey)?.passkey.createdAt;
  const rivals = known
    .filter(
      ({ reference, passkey }) =>
        reference !== dispute.passkey && passkey.createdAt >= (createdAt ?? dispute.signedInAt),
    )
    .map(({ reference }) => reference);
  const enrolled = await change.tx
    .select({ link: contextText("tokenId"), code: contextText("codeTokenId") })
    .from(auditLog)
    .where(
      and(
        eq(auditLog.targetId, dispute.claimedUserId),
        inArray(auditLog.action, enrolments),
        inArray(namedPasskey, rivals),
      ),
    );
  return enrolled.flatMap(({ link, code }) => [link, code].flatMap((id) => id ?? []));
}

/**
 * The ids of the operators who may not judge a dispute. They used a recovery tool or began a merge since the passkey
 * last signed in, issued the code or link of a rival passkey at any time, or have one of the addresses involved.
 * Whoever made a service key answers for what it did, and an operator whom a party has invited since counts as one.
 */
export async function findParties(change: Change, dispute: Dispute): Promise<Set<string>> {
  const { tx } = change;
  const rivalTokens = await findRivalTokens(change, dispute);
  const acts = await tx
    .select({ position: auditLog.id, actorId: auditLog.actorId })
    .from(auditLog)
    .where(
      and(
        eq(auditLog.targetId, dispute.claimedUserId),
        inArray(auditLog.actorType, ["operator", "service"]),
        inArray(auditLog.action, handovers),
        or(auditedSince(dispute), inArray(contextText("tokenId"), rivalTokens)),
      ),
    );
  const actors = acts.flatMap(({ actorId }) => actorId ?? []);
  const keyMakers = await tx
    .select({ id: auditLog.actorId })
    .from(auditLog)
    .where(and(eq(auditLog.action, "service_key.created"), inArray(auditLog.targetId, actors)));
  const mergers = await tx
    .select({ id: merges.initiatedBy })
    .from(merges)
    .where(and(involving(dispute.claimedUserId), gte(merges.completedAt, dispute.signedInAt)));
  const addressees = await tx
    .select({ id: operators.id })
    .from(operators)
    .where(inArray(operators.email, await involvedAddresses(change, dispute)));
  const parties = new Set([
    ...actors,
    ...[...keyMakers, ...mergers, ...addressees].flatMap(({ id }) => id ?? []),
  ]);

  const since =
    acts.length > 0
      ? gt(auditLog.id, Math.min(...acts.map(({ position }) => position)))
      : auditedSince(dispute);
  const invitations = await tx
    .select({ by: auditLog.actorId, invited: auditLog.targetId })
    .from(auditLog)
    .where(and(eq(auditLog.action, "operator.invite"), since))
    .orderBy(auditLog.id);
  for (const { by, invited } of invitations) if (by && invited && parties.has(by)) parties.add(invited);
  return parties;
}
