import { sql } from "drizzle-orm";
import { check, index, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { languages, operators, users } from "./accounts";
import { instant, keyfold } from "./columns";

/** An invitation outlives its links. Until it is accepted it has no account, and only its address names it. */
export const invitations = keyfold.table(
  "invitations",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    email: text("email").notNull(),
    name: text("name"),
    /** That of its mail. The account takes the language of the browser that accepts it. */
    language: text("language", { enum: languages }),
    invitedBy: uuid("invited_by").references(() => operators.id, { onDelete: "set null" }),
    createdAt: instant("created_at").notNull(),
    sentAt: instant("sent_at").notNull(),
    termsVersion: text("terms_version"),
    termsAcceptedAt: instant("terms_accepted_at"),
    acceptedAt: instant("accepted_at"),
    userId: uuid("user_id").references(() => users.id, { onDelete: "cascade" }),
    revokedAt: instant("revoked_at"),
    /** When an operator invalidated one of its links. Until an operator sends another, the invitee cannot ask for one. */
    invalidatedAt: instant("invalidated_at"),
    /** That of the ghost which a reset deleted. It passes to the account that replaces it. */
    externalId: text("external_id"),
    /** The link that the latest ghost reset minted, which a repeat mails again. */
    resetTokenId: uuid("reset_token_id"),
  },
  (table) => [
    uniqueIndex("invitations_one_unaccepted_idx")
      .on(table.email)
      .where(sql`${table.acceptedAt} is null`),
    index("invitations_email_idx").on(table.email),
    index("invitations_user_idx").on(table.userId),
    index("invitations_created_at_idx").on(table.createdAt, table.id),
    index("invitations_open_idx")
      .on(table.createdAt, table.id)
      .where(sql`${table.acceptedAt} is null and ${table.revokedAt} is null`),
    index("invitations_revoked_idx")
      .on(table.createdAt, table.id)
      .where(sql`${table.revokedAt} is not null`),
    check("invitations_one_ending", sql`${table.acceptedAt} is null or ${table.revokedAt} is null`),
  ],
);

export type Invitation = typeof invitations.$inferSelect;
