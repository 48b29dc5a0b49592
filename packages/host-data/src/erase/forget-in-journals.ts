import { mergeJournal, type Transaction } from "@keyfold/db";
import { and, arrayOverlaps, eq, or, type SQL, sql } from "drizzle-orm";
import type { UserTable } from "../map/registry";

type Entry = (string | null)[];

/** Matches the journal's chunks in which some value is one of these ids. */
export function namesAnyOf(userIds: string[]): SQL {
  return sql`${or(...userIds.map((id) => sql`${mergeJournal.entries} @> ${JSON.stringify([[id]])}::text::jsonb`))}`;
}

/** A journalled row as `eraseRows` would leave it, or nothing where it would delete it. */
function erased(entry: Entry, columns: string[], declarations: UserTable[], userIds: string[]): Entry[] {
  const theirs = declarations.filter(({ userColumn }) =>
    userIds.includes(entry[columns.indexOf(userColumn)] ?? ""),
  );
  const policies = theirs.map(({ erase }) => erase);
  if (policies.includes("delete") && !policies.includes("keep")) return [];
  const nulled = theirs
    .filter(({ erase }) => erase === "detach")
    .flatMap(({ userColumn, scrub }) => [userColumn, ...scrub].map((name) => columns.indexOf(name)));
  return [entry.map((value, position) => (nulled.includes(position) ? null : value))];
}

/**
 * Other people's merges can hold the person's rows, such as a message to them that was set aside as a duplicate.
 * Each table's `erase` policy applies there too, or the rows would outlive the purge, and a reversal bring them back.
 */
export async function forgetInJournals(
  tx: Transaction,
  tables: UserTable[],
  userIds: string[],
): Promise<void> {
  const userColumns = tables.map(({ userColumn }) => userColumn);
  const chunks = await tx
    .select({ id: mergeJournal.id })
    .from(mergeJournal)
    .where(and(arrayOverlaps(mergeJournal.columns, userColumns), namesAnyOf(userIds)))
    .orderBy(mergeJournal.id);
  for (const { id } of chunks) {
    const [chunk] = await tx.select().from(mergeJournal).where(eq(mergeJournal.id, id)).for("update");
    if (!chunk) continue;
    const declarations = tables.filter(
      ({ schema, table }) => schema === chunk.schemaName && table === chunk.tableName,
    );
    const entries = chunk.entries.flatMap((entry) => erased(entry, chunk.columns, declarations, userIds));
    await tx.update(mergeJournal).set({ entries }).where(eq(mergeJournal.id, id));
  }
}
