import { sql } from "drizzle-orm";
import { bigint, index, integer, primaryKey, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { operators, users, userStatuses } from "./accounts";
import { bytes, instant, keyfold } from "./columns";

export const privacyRequestKinds = ["export", "erasure"] as const;
export const privacyRequestChannels = ["app", "letter", "email", "other"] as const;
export const exportStatuses = ["building", "ready", "expired", "failed", "cancelled"] as const;
export const privacyRequestStatuses = [...exportStatuses, "scheduled", "erased"] as const;

/** An export or an erasure. The row outlives its account, without the id, to show that the request was met. */
export const privacyRequests = keyfold.table(
  "privacy_requests",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    kind: text("kind", { enum: privacyRequestKinds }).notNull(),
    status: text("status", { enum: privacyRequestStatuses }).notNull(),
    userId: uuid("user_id").references(() => users.id, { onDelete: "set null" }),
    channel: text("channel", { enum: privacyRequestChannels }).notNull(),
    filedBy: uuid("filed_by").references(() => operators.id),
    receivedAt: instant("received_at").notNull(),
    dueAt: instant("due_at").notNull(),
    createdAt: instant("created_at").notNull(),
    finishedAt: instant("finished_at"),
    attempts: integer("attempts").notNull().default(0),
    /** When work is next due. Null once the request is finished. */
    nextAttemptAt: instant("next_attempt_at"),
    lastError: text("last_error"),

    percentDone: integer("percent_done").notNull().default(0),
    sizeBytes: bigint("size_bytes", { mode: "number" }),
    expiresAt: instant("expires_at"),

    purgeAt: instant("purge_at"),
    /** What cancelling restores, so that it cannot lift a suspension. */
    statusBefore: text("status_before", { enum: userStatuses }),
    /** For a finished erasure: the tables that nothing declared or ignored then. Null if release 0.1 did it. */
    unmapped: text("unmapped").array(),
  },
  (table) => [
    index("privacy_requests_user_idx").on(table.userId, table.createdAt),
    index("privacy_requests_created_at_idx").on(table.createdAt, table.id),
    index("privacy_requests_open_idx")
      .on(table.createdAt, table.id)
      .where(sql`${table.status} in ('building', 'failed', 'scheduled')`),
    index("privacy_requests_next_attempt_idx")
      .on(table.nextAttemptAt)
      .where(sql`${table.nextAttemptAt} is not null`),
    uniqueIndex("privacy_requests_one_open_idx")
      .on(table.userId, table.kind)
      .where(sql`${table.status} in ('building', 'scheduled')`),
  ],
);

/** An export's ZIP file, in pieces, so that it is written and served without ever being whole in memory. */
export const exportChunks = keyfold.table(
  "export_chunks",
  {
    requestId: uuid("request_id")
      .notNull()
      .references(() => privacyRequests.id, { onDelete: "cascade" }),
    position: integer("position").notNull(),
    data: bytes("data").notNull(),
  },
  (table) => [primaryKey({ name: "export_chunks_pkey", columns: [table.requestId, table.position] })],
);

export type PrivacyRequest = typeof privacyRequests.$inferSelect;
