import { type SQL, sql } from "drizzle-orm";
import { HostDataError } from "../host-data-error";
import { covers } from "../map/read-catalogue";
import { hiddenRows } from "../map/registry";
import { anyOf, columnOf, nameOf, tableSql, valuesOf } from "../map/row-sql";
import { mustOutlive, type UserTable } from "../map/user-table";
import type { FoundRows } from "./found-rows";
import { overlap, type Reference } from "./references";
import { deletes, isPointedAt, keeps, type RowSet } from "./row-set";

/** Whether no cascade may take any row of the declaration's table, whoever's it is. */
export const guardsTable = (table: UserTable): boolean =>
  keeps(table) || (table.erase === "detach" && table.owns) || table.appUsers !== undefined;

const hasFallback = (table: UserTable): boolean => deletes(table) && table.set !== undefined;

/** Tests of a row that refers to `t`. */
function referrers(
  found: FoundRows,
  reference: Reference,
): Record<"ofOthers" | "surviving" | "needing", SQL[]> {
  const { child, onDelete } = reference;
  const set = found.setOf(child);
  const some = (test: SQL): SQL => sql`exists (select from ${tableSql(child)} referrer
    where ${reference.test(valuesOf("referrer"), valuesOf("t"))} and ${test})`;
  const listed = (test: (set: RowSet) => SQL): SQL =>
    set
      ? sql`exists (select from ${set.entries} other where ${set.isEntryOf("referrer", "other")} and ${test(set)})`
      : sql`false`;

  const surviving = some(sql`not ${listed((rows) => rows.isDoomed("other"))}`);
  const isGuarded = found.tables.some((table) => covers(table, child) && guardsTable(table));
  const isMeantToStay = (table: UserTable): boolean =>
    keeps(table) || (onDelete === "cascade" && !deletes(table) && (table.owns || mustOutlive(table)));
  const kept = listed(
    (rows) => sql`(${rows.foundBy(isMeantToStay, "other")} or other.held) and not ${rows.isDoomed("other")}`,
  );
  return {
    ofOthers: [
      some(
        sql`not ${listed((rows) => sql`${rows.foundBy(({ owns }) => owns, "other")} and not other.shared`)}`,
      ),
    ],
    surviving: [surviving],
    needing:
      onDelete === "refuse" || (onDelete === "cascade" && isGuarded) ? [surviving] : set ? [some(kept)] : [],
  };
}

/**
 * Spares rows that were to be deleted, once the tables that refer to theirs have been dealt with. A row is `held`
 * if a row that stays needs it, and then its `set` applies. A row that `referencedBy` found is `shared` if someone
 * else's row points at it too, and then it is left as it is. Returns how many it spared.
 */
export async function holdRows(found: FoundRows, set: RowSet): Promise<number> {
  if (!set.has(isPointedAt) && !set.has(hasFallback)) return 0;
  const onlyPointedAt = sql`not ${set.foundBy((table) => deletes(table) && !isPointedAt(table))}`;
  let spared = 0;
  const spare = async (flag: "held" | "shared", tests: SQL[]): Promise<void> => {
    const { count } = await found.tx.execute(sql`
      update ${set.entries} entry set ${sql.identifier(flag)} = true from ${tableSql(set.table)} t
      where ${set.isEntryOf()} and ${set.isDoomed()} and ${sql.join(tests, sql` and `)}`);
    spared += count;
  };

  const references = found.references.filter(({ parent }) => overlap(parent, set.table));
  const hidden = references.find(({ child }) => child.filtered && set.has(isPointedAt));
  if (hidden) {
    const table = nameOf(hidden.child);
    throw new HostDataError("rows_would_be_lost", { message: hiddenRows(table), details: { table } });
  }
  // One statement for each reference, since Postgres cannot turn an OR of subqueries into joins.
  const tests = references.map((reference) => referrers(found, reference));
  if (set.has(isPointedAt)) {
    for (const { ofOthers, surviving } of tests)
      await spare("shared", [onlyPointedAt, ...ofOthers, ...surviving]);
    for (const { surviving } of tests) await spare("held", [onlyPointedAt, ...surviving]);
  }
  if (set.has(hasFallback))
    for (const test of tests.flatMap(({ needing }) => needing))
      await spare("held", [set.foundBy(hasFallback), test]);
  return spared;
}

/** Matches the entries of rows that were to be deleted, and stay just as they were. */
export const isSpared = (set: RowSet): SQL =>
  anyOf([columnOf("entry", "shared"), sql`entry.held and not ${set.foundBy(hasFallback)}`]);
