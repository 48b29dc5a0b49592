import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { UserTable } from "../tables/registry";
import { ownedByAny, tableSql } from "../tables/table-sql";
import { guardCascades } from "./guard-cascades";

function matchesAny(declarations: UserTable[], userIds: string[]): SQL {
  const matches = declarations.map((declaration) => ownedByAny(declaration, userIds));
  return sql`(${sql.join([sql`false`, ...matches], sql` or `)})`;
}

function detachment(detached: UserTable[], userIds: string[]): SQL {
  const nulledBy = (declaration: UserTable): string[] => [declaration.userColumn, ...declaration.scrub];
  const assignments = [...new Set(detached.flatMap(nulledBy))].map((name) => {
    const nulling = detached.filter((declaration) => nulledBy(declaration).includes(name));
    const column = sql.identifier(name);
    return sql`${column} = case when ${matchesAny(nulling, userIds)} then null else ${column} end`;
  });
  return sql.join(assignments, sql`, `);
}

/** What erasure does to one table. Where a row is the person's by two columns, keep beats delete, and delete beats detach. */
function stepsFor(table: UserTable, tables: UserTable[], userIds: string[]): { remove?: SQL; detach?: SQL } {
  const declared = (policy: UserTable["erase"]): UserTable[] =>
    tables.filter(({ oid, erase }) => oid === table.oid && erase === policy);
  const [deleted, detached] = [declared("delete"), declared("detach")];
  const doomed = sql`(${matchesAny(deleted, userIds)} and ${matchesAny(declared("keep"), userIds)} is not true)`;
  return {
    remove: deleted.length > 0 ? sql`delete from ${tableSql(table)} where ${doomed} returning 1` : undefined,
    detach:
      detached.length > 0
        ? sql`update ${tableSql(table)} set ${detachment(detached, userIds)}
            where ${matchesAny(detached, userIds)} and ${doomed} is not true`
        : undefined,
  };
}

/**
 * Applies each table's `erase` policy to the accounts' rows, and returns how many it deleted. It is one statement:
 * Postgres checks foreign keys at its end, so tables may refer to each other in any order, or in a circle.
 */
export async function eraseRows(tx: Transaction, tables: UserTable[], userIds: string[]): Promise<number> {
  const steps: SQL[] = [];
  const counts: SQL[] = [];
  for (const table of new Map(tables.map((each) => [each.oid, each])).values()) {
    const { remove, detach } = stepsFor(table, tables, userIds);
    if (detach) steps.push(sql`${sql.identifier(`detached ${table.oid}`)} as (${detach})`);
    if (!remove) continue;
    const removed = sql.identifier(`removed ${table.oid}`);
    steps.push(sql`${removed} as (${remove})`);
    counts.push(sql`select ${table.oid}::oid as oid, count(*)::int as count from ${removed}`);
  }

  // With this off, a policy that would hide rows from Keyfold is an error rather than a purge that misses them.
  await tx.execute(sql`set local row_security = off`);
  const guarded = tables.filter(({ erase }) => erase !== "delete");
  const deleted = await guardCascades(tx, guarded, async () => {
    const rows = await tx.execute<{ oid: number; count: number }>(
      sql`with ${sql.join(steps, sql`, `)} ${sql.join(counts, sql` union all `)}`,
    );
    return new Map(rows.map(({ oid, count }) => [oid, count]));
  });
  return [...deleted.values()].reduce((sum, count) => sum + count, 0);
}
