import { bigint, index, integer, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { keyfold } from "./columns";

/**
 * The kinds whose entries are whole rows. `collided` rows were duplicates. `displaced` rows were the primary's, and made
 * way for the secondary's by the holder's choice.
 */
export const setAsideKinds = ["displaced", "collided"] as const;

/** `moved` rows only changed owner. `changed` and `swapped` rows have their old and new values recorded. */
export const journalKinds = ["moved", "changed", "swapped", ...setAsideKinds] as const;

export interface JournalDetails {
  /** For moved rows: what each of `userColumns` held before and after. */
  moves?: { from: string; to: string }[];
  /** For changed rows: the columns that a duplicate's value was added to. */
  sums?: string[];
}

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
    /** Counts the merge's rounds of writes from 1. A reversal undoes the last first. */
    step: integer("step").notNull().default(0),
    /** Null, with a step of 0, where release 0.1 wrote the row: it moved accounts' ids only, in one round. */
    details: jsonb("details").$type<JournalDetails>(),
    /** The columns that an entry begins with: the key of a row that stayed, or all of one that was set aside. */
    columns: text("columns").array().notNull(),
    /** For moved rows. An entry ends with one more value: a 1 or a 0 for whether each of these changed. */
    userColumns: text("user_columns").array().notNull(),
    /**
     * An array of values for each row. Each is in Postgres's text form, which is exact for every type. The entry of a
     * changed or swapped row ends with two JSON objects: the old and the new values, by column.
     */
    entries: jsonb("entries").$type<(string | null)[][]>().notNull(),
  },
  (table) => [
    index("merge_journal_merge_idx").on(table.mergeId),
    index("merge_journal_user_idx").on(table.userId),
  ],
);
