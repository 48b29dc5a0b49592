import { type AuditContext, merges, type Transaction, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { lastingExternalId } from "./lasting-external-id";
import { absorbedUserIds } from "../../base/queries/merge-redirects";

/** What an endpoint can subscribe to. */
export const eventTypes = [
  "user.created",
  "user.updated",
  "user.recovered",
  "user.recovery_pending",
  "user.recovery_cancelled",
  "user.email_change_undone",
  "user.disputed",
  "user.dispute_resolved",
  "user.suspended",
  "user.reinstated",
  "user.erasure_requested",
  "user.erasure_cancelled",
  "user.erased",
  "user.ghost_reset",
  "user.merged",
  "user.merge_reversed",
  "export.requested",
  "breach.*",
  "alert.raised",
] as const;

export interface WebhookEvent {
  type: Exclude<(typeof eventTypes)[number], "breach.*"> | `breach.${string}` | "webhook.test";
  /** Ids and times, never a name or an address. */
  data: AuditContext;
}

interface Audited {
  tx: Transaction;
  action: string;
  target: { type: string; id: string } | null;
  context: AuditContext;
}

type Derive = (audited: Audited) => WebhookEvent | undefined | Promise<WebhookEvent | undefined>;

const userIdOf = ({ target }: Audited): string | null => (target?.type === "user" ? target.id : null);

/** An event about the row's target, with the named keys of its context. Nothing else of a context ever leaves. */
function aboutUser(type: WebhookEvent["type"], ...keys: string[]): Derive {
  return (audited) => {
    const facts = Object.fromEntries(keys.map((key) => [key, audited.context[key]]));
    return { type, data: { userId: userIdOf(audited), ...facts } };
  };
}

function updated(field: string): Derive {
  return (audited) => ({ type: "user.updated", data: { userId: userIdOf(audited), changed: [field] } });
}

function aboutMerge(type: WebhookEvent["type"]): Derive {
  return async ({ tx, target }) => {
    const [merge] = await tx
      .select({
        mergeId: merges.id,
        primaryUserId: merges.primaryUserId,
        secondaryUserId: merges.secondaryUserId,
      })
      .from(merges)
      .where(eq(merges.id, target?.id ?? ""));
    return merge && { type, data: merge };
  };
}

/** Anyone can sign up with any address, and be replaced without a trace, so a sign-up counts once it is verified. */
const verified: Derive = async (audited) => {
  const { tx, target } = audited;
  const [user] = await tx
    .select({ source: users.source })
    .from(users)
    .where(eq(users.id, target?.id ?? ""));
  return (user?.source === "signup" ? aboutUser("user.created") : updated("emailVerified"))(audited);
};

/** Once this commits nothing can be looked up, so it names every id by which a host may know the person. */
const erased: Derive = async ({ tx, target }) => {
  const userId = target?.id ?? "";
  const [user] = await tx.select({ externalId: users.externalId }).from(users).where(eq(users.id, userId));
  const externalId = lastingExternalId(user?.externalId);
  return {
    type: "user.erased",
    data: { userId, externalId, mergedUserIds: await absorbedUserIds(tx, userId) },
  };
};

const breach: Derive = ({ action, target, context }) => ({
  type: action as `breach.${string}`,
  data: { breachId: target?.id, deadline: context.deadline },
});

const disputeResolved = aboutUser("user.dispute_resolved", "disputeId", "outcome");

/** The event that each audit action gives rise to. */
const derivations: Partial<Record<string, Derive>> = {
  "user.register": (audited) =>
    audited.context.invitationId ? aboutUser("user.created")(audited) : undefined,
  "user.email_verified": verified,
  "user.created": aboutUser("user.created"),
  "user.updated": aboutUser("user.updated", "changed"),
  "user.name_changed": updated("displayName"),
  "user.email_changed": updated("email"),
  "user.credentials_reset": aboutUser("user.recovered"),
  "user.first_enrolled": aboutUser("user.recovered"),
  "user.enrolled_by_code": aboutUser("user.recovered"),
  "passkey.add": (audited) =>
    audited.context.afterClearing ? aboutUser("user.recovered")(audited) : undefined,
  "user.recovery_pending": aboutUser("user.recovery_pending", "until"),
  "user.recovery_cancelled": aboutUser("user.recovery_cancelled"),
  "user.email_change_undone": aboutUser("user.email_change_undone"),
  "dispute.opened": aboutUser("user.disputed", "disputeId"),
  "dispute.restored": disputeResolved,
  "dispute.upheld": disputeResolved,
  "dispute.settled": disputeResolved,
  "user.suspended": aboutUser("user.suspended"),
  "user.reinstated": aboutUser("user.reinstated"),
  "user.erasure_requested": aboutUser("user.erasure_requested", "purgeAt"),
  "user.erasure_cancelled": aboutUser("user.erasure_cancelled"),
  "user.erased": erased,
  "account.ghost_reset": aboutUser("user.ghost_reset", "invitationId"),
  "merge.engine_completed": aboutMerge("user.merged"),
  "merge.reversal_completed": aboutMerge("user.merge_reversed"),
  "export.requested": aboutUser("export.requested", "requestId"),
  "alert.raised": ({ context }) => ({
    type: "alert.raised",
    data: { alertId: context.alertId, kind: context.kind },
  }),
};

/** An action without an event costs one look-up in memory, and no query. */
export function eventFor(audited: Audited): ReturnType<Derive> {
  return (audited.action.startsWith("breach.") ? breach : derivations[audited.action])?.(audited);
}
