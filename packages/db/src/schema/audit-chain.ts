import { sql } from "drizzle-orm";
import { bigint, boolean, check, integer, text } from "drizzle-orm/pg-core";
import { bytes, instant, keyfold } from "./columns";

const rowId = (name: string) => bigint(name, { mode: "number" }).notNull();

/** A batch vouches for every audit row with an id above `afterId` and up to `lastId`, and that there is no other. */
export const auditBatches = keyfold.table("audit_batches", {
  number: integer("number").primaryKey(),
  afterId: rowId("after_id"),
  lastId: rowId("last_id"),
  /** Each row's id and keyed digest, in order. */
  leaves: bytes("leaves").notNull(),
  /** No honest row of this batch is older. Null in the first, which takes the log as it finds it. */
  notBefore: instant("not_before"),
  /** The next batch's `notBefore`. */
  settledAt: instant("settled_at"),
  sealedAt: instant("sealed_at").notNull(),
  previousSeal: text("previous_seal").notNull(),
  seal: text("seal").notNull(),
});

/** Where the chain starts since it was last pruned. Sealed, so that no other removal passes as pruning. */
export const auditAnchor = keyfold.table(
  "audit_anchor",
  {
    only: boolean("only").primaryKey().default(true),
    /** The last batch that was pruned, and its seal. */
    batchNumber: integer("batch_number").notNull(),
    batchSeal: text("batch_seal").notNull(),
    /** The last row that was pruned. */
    lastId: rowId("last_id"),
    seal: text("seal").notNull(),
  },
  (table) => [check("audit_anchor_one_row", sql`${table.only}`)],
);

export type AuditBatch = typeof auditBatches.$inferSelect;
