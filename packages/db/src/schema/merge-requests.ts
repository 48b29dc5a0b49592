import { index, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { instant, keyfold } from "./columns";

/** A customer's wish for a merge, until support starts one or declines. */
export const mergeRequests = keyfold.table(
  "merge_requests",
  {
    userId: uuid("user_id")
      .primaryKey()
      .references(() => users.id, { onDelete: "cascade" }),
    /** As the customer gave it. It may belong to no account, and they are never told which. */
    otherEmail: text("other_email").notNull(),
    requestedAt: instant("requested_at").notNull(),
  },
  (table) => [index("merge_requests_requested_at_idx").on(table.requestedAt, table.userId)],
);
