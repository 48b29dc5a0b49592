import { sql } from "drizzle-orm";
import { index, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { instant, keyfold } from "./columns";

/** Imported people who are due an enrolment link. A row outlives its mail, so that a second run sends no second one. */
export const importLinks = keyfold.table(
  "import_links",
  {
    userId: uuid("user_id")
      .primaryKey()
      .references(() => users.id, { onDelete: "cascade" }),
    requestedAt: instant("requested_at").notNull(),
    handledAt: instant("handled_at"),
  },
  (table) => [
    index("import_links_waiting_idx")
      .on(table.requestedAt)
      .where(sql`${table.handledAt} is null`),
  ],
);
