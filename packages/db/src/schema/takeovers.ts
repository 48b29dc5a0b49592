import { sql } from "drizzle-orm";
import { bigint, boolean, check, index, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { operators, users } from "./accounts";
import { bytes, instant, keyfold } from "./columns";

export const removalCauses = ["session", "recovery", "support", "undo"] as const;
export const disputeOutcomes = ["restore", "uphold"] as const;

const account = () =>
  uuid("user_id")
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

/** The newest audit row's id at the time. It orders a change against a sign-in, whatever the instances' clocks say. */
const auditPosition = () => bigint("audit_position", { mode: "number" }).notNull();

/** A passkey that is kept outside `passkeys`, where no sign-in can find it. */
const passkeyColumns = () => ({
  id: text("id").primaryKey(),
  ownerId: account(),
  publicKey: bytes("public_key").notNull(),
  counter: bigint("counter", { mode: "number" }).notNull(),
  userHandle: text("user_handle"),
  transports: text("transports").array(),
  aaguid: uuid("aaguid").notNull(),
  label: text("label").notNull(),
  backupEligible: boolean("backup_eligible").notNull(),
  backedUp: boolean("backed_up").notNull(),
  createdAt: instant("created_at").notNull(),
});

/** A customer's removed passkey, for as long as a dispute or an undo could bring it back. */
export const removedPasskeys = keyfold.table(
  "removed_passkeys",
  {
    ...passkeyColumns(),
    lastUsedAt: instant("last_used_at"),
    removedAt: instant("removed_at").notNull(),
    removedBy: text("removed_by", { enum: removalCauses }).notNull(),
    auditPosition: auditPosition(),
    /** Whether it may dispute its removal. */
    dormant: boolean("dormant").notNull(),
    expiresAt: instant("expires_at").notNull(),
  },
  (table) => [
    index("removed_passkeys_owner_idx").on(table.ownerId),
    index("removed_passkeys_expires_at_idx").on(table.expiresAt),
  ],
);

/** The new passkey of a recovery that is in its waiting period. */
export const pendingRecoveries = keyfold.table(
  "pending_recoveries",
  {
    ...passkeyColumns(),
    method: text("method", { enum: ["link", "code"] }).notNull(),
    /** No foreign key: the token is pruned before the wait is over. */
    tokenId: uuid("token_id").notNull(),
    dueAt: instant("due_at").notNull(),
  },
  (table) => [
    uniqueIndex("pending_recoveries_owner_idx").on(table.ownerId),
    index("pending_recoveries_due_at_idx").on(table.dueAt),
  ],
);

/** Accounts that have a waiting period of their own. */
export const recoveryHolds = keyfold.table("recovery_holds", {
  userId: account().primaryKey(),
  enabledAt: instant("enabled_at").notNull(),
});

/** An address that an account has left. It is reserved for as long as the undo link is active. */
export const emailChanges = keyfold.table(
  "email_changes",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    userId: account(),
    previousEmail: text("previous_email").notNull(),
    changedAt: instant("changed_at").notNull(),
    auditPosition: auditPosition(),
    /** The undo link's token, which is pruned first. Null if the change was itself an undo. */
    tokenId: uuid("token_id").unique(),
    /** References to the passkeys that may undo the change. */
    passkeys: text("passkeys").array().notNull(),
  },
  (table) => [
    index("email_changes_user_idx").on(table.userId, table.auditPosition),
    index("email_changes_previous_email_idx").on(table.previousEmail),
    index("email_changes_changed_at_idx").on(table.changedAt),
  ],
);

export const disputes = keyfold.table(
  "disputes",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    /** The account that the dispute holds shut. */
    userId: account(),
    /** The account that lost the passkey. It differs while that account is merged into the other. */
    claimedUserId: uuid("claimed_user_id").notNull(),
    /** The disputing passkey's reference. */
    passkey: text("passkey").notNull(),
    passkeyLabel: text("passkey_label").notNull(),
    removedAt: instant("removed_at").notNull(),
    removedBy: text("removed_by", { enum: removalCauses }).notNull(),
    /** When the passkey last signed in, which is the state that restoring returns to. */
    signedInAt: instant("signed_in_at").notNull(),
    signedInPosition: bigint("signed_in_position", { mode: "number" }),
    /** False if an operator had suspended the account already, which resolving must not lift. */
    ownsSuspension: boolean("owns_suspension").notNull(),
    openedAt: instant("opened_at").notNull(),
    outcome: text("outcome", { enum: disputeOutcomes }),
    resolvedAt: instant("resolved_at"),
    resolvedBy: uuid("resolved_by").references(() => operators.id),
  },
  (table) => [
    index("disputes_user_idx").on(table.userId),
    index("disputes_claimed_user_idx").on(table.claimedUserId),
    index("disputes_opened_at_idx").on(table.openedAt, table.id),
    uniqueIndex("disputes_one_open_idx")
      .on(table.passkey)
      .where(sql`${table.resolvedAt} is null`),
    check("disputes_resolved_with_outcome", sql`(${table.outcome} is null) = (${table.resolvedAt} is null)`),
  ],
);

/** Has its one row while the kill switch is on, to say since when. */
export const clockPause = keyfold.table(
  "clock_pause",
  { only: boolean("only").primaryKey().default(true), startedAt: instant("started_at").notNull() },
  (table) => [check("clock_pause_one_row", sql`${table.only}`)],
);

export type RemovedPasskey = typeof removedPasskeys.$inferSelect;
export type RemovalCause = RemovedPasskey["removedBy"];
export type PendingRecovery = typeof pendingRecoveries.$inferSelect;
export type EmailChange = typeof emailChanges.$inferSelect;
export type Dispute = typeof disputes.$inferSelect;
