import { sql } from "drizzle-orm";
import { check, index, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { instant, keyfold } from "./columns";

export const groups = keyfold.table(
  "groups",
  {
    /** Apps and proxies know a group by its name, so it never changes. */
    name: text("name").primaryKey(),
    /** Whom to ask for membership, as shown to someone who is turned away. */
    contact: text("contact"),
    createdAt: instant("created_at").notNull(),
  },
  (table) => [check("groups_name_shape", sql`${table.name} ~ '^[a-z0-9_-]{1,64}$'`)],
);

export const groupMembers = keyfold.table(
  "group_members",
  {
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    groupName: text("group_name")
      .notNull()
      .references(() => groups.name, { onDelete: "cascade" }),
    addedAt: instant("added_at").notNull(),
  },
  (table) => [
    primaryKey({ name: "group_members_pkey", columns: [table.userId, table.groupName] }),
    index("group_members_group_idx").on(table.groupName, table.addedAt, table.userId),
  ],
);
