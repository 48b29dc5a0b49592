import { primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { instant, keyfold } from "./columns";

/** The terms that a person accepted at sign-up. An invitation records its own. */
export const termsAcceptances = keyfold.table(
  "terms_acceptances",
  {
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    version: text("version").notNull(),
    acceptedAt: instant("accepted_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.version] })],
);
