import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  jsonb,
  text,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { operators, users } from "./accounts";
import { instant, keyfold } from "./columns";

export const mergeStatuses = [
  "initiated",
  "verified",
  "in_progress",
  "completed",
  "reversal_pending",
  "reversed",
  "cancelled",
  "expired",
  "failed",
] as const;
export const mergeSides = ["primary", "secondary"] as const;

export type MergeStatus = (typeof mergeStatuses)[number];
export type MergeSide = (typeof mergeSides)[number];

const account = (name: string) =>
  uuid(name)
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

/** A trigger allows only the steps of the diagram in docs/reference/merge.md. A row that stands is also the redirect. */
export const merges = keyfold.table(
  "merges",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    status: text("status", { enum: mergeStatuses }).notNull().default("initiated"),
    open: boolean("open")
      .notNull()
      .generatedAlwaysAs(sql`status in ('initiated', 'verified', 'in_progress')`),
    primaryUserId: account("primary_user_id"),
    secondaryUserId: account("secondary_user_id"),
    ticket: text("ticket").notNull(),
    initiatedBy: uuid("initiated_by")
      .notNull()
      .references(() => operators.id),
    createdAt: instant("created_at").notNull(),
    expiresAt: instant("expires_at").notNull(),
    /** Null once the reminder has gone out. */
    remindAt: instant("remind_at"),
    swappedAt: instant("swapped_at"),
    resends: integer("resends").notNull().default(0),
    failedTries: integer("failed_tries").notNull().default(0),
    /** Whose rows to keep, for each table whose policy is `ask`. */
    choices: jsonb("choices").$type<Record<string, MergeSide>>().notNull().default({}),
    /** When that account's session entered the code that was mailed to the other. */
    primaryVerifiedAt: instant("primary_verified_at"),
    secondaryVerifiedAt: instant("secondary_verified_at"),
    /** What befell an account after both had verified. The engine then fails instead of running. */
    interruptedBy: text("interrupted_by"),
    engineRuns: integer("engine_runs").notNull().default(0),
    /** Why the engine or the latest reversal failed, in words for the operator. */
    failure: text("failure"),
    completedAt: instant("completed_at"),
    reversibleUntil: instant("reversible_until"),
    /** Counts requests to reverse, so that the links of one are no good for the next. */
    reversalRound: integer("reversal_round").notNull().default(0),
    reversalDueAt: instant("reversal_due_at"),
    /** When a server was last known to answer the pending reversal's links. Null until one has said so. */
    linksWorkedAt: instant("links_worked_at"),
    reversalBlockedAt: instant("reversal_blocked_at"),
    /** When it was cancelled, expired, failed or was reversed. */
    endedAt: instant("ended_at"),
    tombstonedAt: instant("tombstoned_at"),
  },
  (table) => [
    unique("merges_id_open_key").on(table.id, table.open),
    index("merges_created_at_idx").on(table.createdAt, table.id),
    index("merges_status_idx").on(table.status, table.createdAt, table.id),
    index("merges_primary_idx").on(table.primaryUserId),
    index("merges_secondary_idx").on(table.secondaryUserId),
    index("merges_initiator_idx").on(table.initiatedBy, table.createdAt),
    uniqueIndex("merges_one_redirect_idx")
      .on(table.secondaryUserId)
      .where(sql`${table.status} in ('completed', 'reversal_pending')`),
    check("merges_distinct_accounts", sql`${table.primaryUserId} <> ${table.secondaryUserId}`),
    check(
      "merges_both_verified",
      sql`${table.status} in ('initiated', 'cancelled', 'expired') or (${table.primaryVerifiedAt} is not null and ${table.secondaryVerifiedAt} is not null)`,
    ),
  ],
);

/** An account's part in a merge. It does not say which side, so a swap leaves each code with its address. */
export const mergeParties = keyfold.table(
  "merge_parties",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    mergeId: uuid("merge_id").notNull(),
    /** Follows the merge's own column by cascade, so that one index keeps an account out of two open merges. */
    open: boolean("open").notNull().default(true),
    userId: account("user_id"),
    /** The address as it was at the merge. */
    email: text("email").notNull(),
    /** The mail that carries the current code, or later the current notice of a reversal. */
    mailId: uuid("mail_id"),
    /** Of the code mailed to this address. Null until that mail is sent. */
    codeHash: text("code_hash"),
    codeTries: integer("code_tries").notNull().default(0),
    /** References to the passkeys that the account had when the engine ran. */
    passkeys: text("passkeys").array(),
    reversalConfirmedAt: instant("reversal_confirmed_at"),
  },
  (table) => [
    foreignKey({
      name: "merge_parties_merge_fk",
      columns: [table.mergeId, table.open],
      foreignColumns: [merges.id, merges.open],
    })
      .onUpdate("cascade")
      .onDelete("cascade"),
    unique("merge_parties_merge_user_key").on(table.mergeId, table.userId),
    index("merge_parties_user_idx").on(table.userId),
    uniqueIndex("merge_parties_one_open_idx")
      .on(table.userId)
      .where(sql`${table.open}`),
  ],
);

export type Merge = typeof merges.$inferSelect;
export type MergeParty = typeof mergeParties.$inferSelect;
