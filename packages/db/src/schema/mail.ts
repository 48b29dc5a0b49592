import { sql } from "drizzle-orm";
import { index, integer, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { languages, users } from "./accounts";
import { instant, keyfold } from "./columns";

export const mailStatuses = ["queued", "sent", "failed", "dropped"] as const;

export const mails = keyfold.table(
  "mails",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    kind: text("kind").notNull(),
    recipient: text("recipient").notNull(),
    userId: uuid("user_id").references(() => users.id, { onDelete: "cascade" }),
    /** No foreign key: a mail whose token was pruned must still show that it had one. */
    tokenId: uuid("token_id"),
    facts: jsonb("facts").notNull(),
    /** That of the visitor who caused the mail. It counts only where no account has a language. */
    language: text("language", { enum: languages }),
    status: text("status", { enum: mailStatuses }).notNull().default("queued"),
    attempts: integer("attempts").notNull().default(0),
    nextAttemptAt: instant("next_attempt_at").notNull(),
    providerMessageId: text("provider_message_id"),
    lastError: text("last_error"),
    createdAt: instant("created_at").notNull(),
    finishedAt: instant("finished_at"),
  },
  (table) => [
    index("mails_user_idx").on(table.userId, table.createdAt),
    index("mails_due_idx")
      .on(table.nextAttemptAt)
      .where(sql`${table.status} = 'queued'`),
    index("mails_failed_idx")
      .on(table.createdAt, table.id)
      .where(sql`${table.status} = 'failed'`),
  ],
);

export type Mail = typeof mails.$inferSelect;
