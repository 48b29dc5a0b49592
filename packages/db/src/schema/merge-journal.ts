import { bigint, index, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { keyfold } from "./columns";

/**
 * `displaced` rows were the primary's, and made way for the secondary's by the holder's choice. `collided` rows
 * could not move. Both were set aside, with the rows that depend on them.
 */
export const journalKinds = ["moved", "displaced", "collided"] as const;

/** What a merge did to each row, in chunks: a million rows cost a few hundred inserts. */
export const mergeJournal = keyfold.table(
  "merge_journal",
  {
    id: bigint("id", { mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    mergeId: uuid("merge_id").notNull(),
    /** The secondary account. */
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    schemaName: text("schema_name").notNull(),
    tableName: text("table_name").notNull(),
    kind: text("kind", { enum: journalKinds }).notNull(),
    /** The columns that an entry holds: the key of a moved row, or all of one that was set aside. */
    columns: text("columns").array().notNull(),
    /** For moved rows. An entry ends with one more value: a 1 or a 0 for whether each of these changed. */
    userColumns: text("user_columns").array().notNull(),
    /** An array of values for each row. Each is in Postgres's text form, which is exact for every type. */
    entries: jsonb("entries").$type<(string | null)[][]>().notNull(),
  },
  (table) => [
    index("merge_journal_merge_idx").on(table.mergeId),
    index("merge_journal_user_idx").on(table.userId),
  ],
);
