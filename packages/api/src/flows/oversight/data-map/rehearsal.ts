import { z } from "zod";

const userId = z.guid().toLowerCase();

export const rehearsalInput = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("export"), userId }),
  z.object({ kind: z.literal("erase"), userId }),
  z.object({
    kind: z.literal("merge"),
    primaryUserId: userId,
    secondaryUserId: userId,
    /** Whose rows to keep wherever the policy is `ask`. */
    keep: z.enum(["primary", "secondary"]).default("primary"),
  }),
]);

const table = z.string();
const count = z.number();

/** It holds names of tables and columns, and counts. It never holds a row's values. */
export const rehearsalOutput = z.object({
  kind: z.enum(["export", "erase", "merge"]),
  /** Why the real thing would not go through, if it would not. */
  refusal: z.object({ reason: z.string(), message: z.string(), table: table.nullable() }).nullable(),
  /** What an export would hold of the app's tables. */
  files: z.array(z.object({ table, path: z.string(), rows: count, columns: z.array(z.string()) })),
  /** Those of the exported rows that are someone else's too. */
  shared: z.array(z.object({ table, rows: count })),
  /** Rows written, by statements, cascades, triggers and hooks alike. */
  changes: z.array(
    z.object({ table, declared: z.boolean(), inserted: count, updated: count, deleted: count }),
  ),
  /** Those of the changed rows that are someone else's too, or that no declaration gives to the person. */
  others: z.array(z.object({ table, updated: count, deleted: count })),
  /** Where the person, or a merge's secondary, could still be recognised. For an export: outside their own rows. */
  traces: z.array(z.object({ table, column: z.string(), holds: z.enum(["id", "email"]), rows: count })),
  unsearched: z.array(table),
  unmapped: z.array(table),
  notes: z.array(z.string()),
  auditId: z.number(),
});

export type RehearsalInput = z.output<typeof rehearsalInput>;
export type Rehearsal = z.output<typeof rehearsalOutput>;
