import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { UserTable } from "../map/registry";
import { anyOf, listOf } from "../map/row-sql";
import { findRows } from "../map/find-rows";
import { tableSql } from "../map/table-sql";
import { type Cascade, deleteTogether, refuseCascades, watchCascades } from "./guard-cascades";

export const ownedByAny = (table: UserTable, userIds: string[]): SQL =>
  anyOf(userIds.map((id) => findRows(table, { userId: id }, (name) => sql`${sql.identifier(name)}`)));

function matchesAny(declarations: UserTable[], userIds: string[]): SQL {
  return anyOf(declarations.map((declaration) => ownedByAny(declaration, userIds)));
}

function detachment(detached: UserTable[], userIds: string[]): SQL {
  const nulledBy = (declaration: UserTable): string[] => [declaration.userColumn, ...declaration.scrub];
  const assignments = [...new Set(detached.flatMap(nulledBy))].map((name) => {
    const nulling = detached.filter((declaration) => nulledBy(declaration).includes(name));
    const column = sql.identifier(name);
    return sql`${column} = case when ${matchesAny(nulling, userIds)} then null else ${column} end`;
  });
  return listOf(assignments);
}

/** What erasure does to one table. Where a row is the person's by two columns, keep beats delete, and delete beats detach. */
function stepsFor(table: UserTable, tables: UserTable[], userIds: string[]): { doomed?: SQL; detach?: SQL } {
  const declared = (policy: UserTable["erase"]): UserTable[] =>
    tables.filter(({ oid, erase }) => oid === table.oid && erase === policy);
  const [deleted, detached] = [declared("delete"), declared("detach")];
  const doomed = sql`(${matchesAny(deleted, userIds)} and ${matchesAny(declared("keep"), userIds)} is not true)`;
  return {
    doomed: deleted.length > 0 ? doomed : undefined,
    detach:
      detached.length > 0
        ? sql`update ${tableSql(table)} set ${detachment(detached, userIds)}
            where ${matchesAny(detached, userIds)} and ${doomed} is not true`
        : undefined,
  };
}

/**
 * Applies each table's `erase` policy to the accounts' rows. It returns what the host's own cascades took of other
 * people's rows in `delete` tables, such as replies to a deleted post, and fails if they reach any other table.
 */
export async function eraseRows(tx: Transaction, tables: UserTable[], userIds: string[]): Promise<Cascade[]> {
  const distinct = [...new Map(tables.map((each) => [each.oid, each])).values()];
  const steps = distinct.map((table) => ({ table, ...stepsFor(table, tables, userIds) }));
  const deletions = steps.flatMap(({ table, doomed }) => (doomed ? [{ table, matching: doomed }] : []));
  const detachments = steps.flatMap(({ detach }) => detach ?? []);

  const watched = tables.filter(({ own, erase }) => !own || erase !== "delete");
  const cascades = await watchCascades(tx, watched, () => deleteTogether(tx, deletions, detachments));
  refuseCascades(cascades.filter(({ table }) => table.erase !== "delete"));
  return cascades.filter(({ table }) => distinct.includes(table));
}
