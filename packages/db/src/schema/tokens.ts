import { sql } from "drizzle-orm";
import { index, integer, text, uuid } from "drizzle-orm/pg-core";
import { operators, users } from "./accounts";
import { bytes, instant, keyfold } from "./columns";
import { invitations } from "./invitations";

export const tokenPurposes = [
  "verify_email",
  "recovery",
  "operator_enrollment",
  "invitation",
  "reset_link",
  "reset_code",
  "change_email",
  "cancel_erasure",
  "undo_email",
] as const;

export const tokens = keyfold.table(
  "tokens",
  {
    id: uuid("id").primaryKey(),
    hash: bytes("hash").notNull().unique(),
    purpose: text("purpose", { enum: tokenPurposes }).notNull(),
    userId: uuid("user_id").references(() => users.id, { onDelete: "cascade" }),
    operatorId: uuid("operator_id").references(() => operators.id, { onDelete: "cascade" }),
    invitationId: uuid("invitation_id").references(() => invitations.id, { onDelete: "cascade" }),
    /** For a code that is spoken rather than mailed: its argon2id hash. */
    codeHash: text("code_hash"),
    sentTo: text("sent_to").notNull(),
    issuedAt: instant("issued_at").notNull(),
    expiresAt: instant("expires_at").notNull(),
    consumedAt: instant("consumed_at"),
    revokedAt: instant("revoked_at"),
    attempts: integer("attempts").notNull().default(0),
    lastAttemptAt: instant("last_attempt_at"),
    ipPrefix: text("ip_prefix"),
    userAgent: text("user_agent"),
    /** Chosen by the page that asked for the link, which may then ask whether it has been used. */
    watchId: uuid("watch_id"),
  },
  (table) => [
    index("tokens_user_idx").on(table.userId),
    index("tokens_operator_idx").on(table.operatorId),
    index("tokens_invitation_idx").on(table.invitationId),
    index("tokens_expires_at_idx").on(table.expiresAt),
    index("tokens_issued_at_idx").on(table.issuedAt, table.id),
    index("tokens_purpose_idx").on(table.purpose, table.issuedAt, table.id),
    index("tokens_network_idx").on(table.ipPrefix, table.issuedAt, table.id),
    index("tokens_consumed_idx")
      .on(table.issuedAt, table.id)
      .where(sql`${table.consumedAt} is not null`),
    index("tokens_revoked_idx")
      .on(table.issuedAt, table.id)
      .where(sql`${table.revokedAt} is not null`),
    index("tokens_watch_idx")
      .on(table.watchId)
      .where(sql`${table.watchId} is not null`),
    index("tokens_tried_idx")
      .on(table.lastAttemptAt)
      .where(sql`${table.lastAttemptAt} is not null`),
  ],
);

export type Token = typeof tokens.$inferSelect;
export type TokenPurpose = Token["purpose"];
