import type { Executor } from "@keyfold/db";
import { type ForeignKey, readForeignKeys } from "@keyfold/host-data/map/foreign-keys";
import { covers, type TableShape } from "@keyfold/host-data/map/read-catalogue";
import { findAppUsers, holdsId, mustOutlive, type UserTable } from "@keyfold/host-data/map/user-table";
import { nameOf } from "@keyfold/host-data/map/row-sql";
import type { Finding } from "./finding";

/** Whether an erasure deals with the rows that refer to the person's by this column, before those go. */
function releases({ erase, userColumn, scrub, set, finder }: UserTable, column: string): boolean {
  if (erase === "detach") return [userColumn, ...scrub].includes(column);
  if (erase === "delete") return userColumn === column && (finder.by === "through" || finder.by === "row");
  return set?.[column] === null || (userColumn === column && (erase === "reassign" || erase === "block"));
}

/** Other rows stay while something refers to them: those with `set`, and those that `referencedBy` finds. */
const alwaysDeletes = ({ erase, set, finder }: UserTable): boolean =>
  erase === "delete" && !set && finder.by !== "referencedBy";

/** A row that only mentions the person may go with its owner's. So may one that another declaration deletes. */
function mustSurvive(table: UserTable, siblings: UserTable[]): boolean {
  if (table.erase === "delete" || table.erase === "block") return false;
  return (
    table.erase === "keep" ||
    (table.owns && holdsId(table)) ||
    siblings.every(({ erase }) => erase !== "delete")
  );
}

const needsSet = (table: string, users: string): Finding => ({
  severity: "warning",
  kind: "blocked_delete",
  table,
  message: `Rows of ${table} outlive an erasure and refer to ${users}, whose row then cannot go. Give \`appUsers\` a \`set\` that empties it.`,
});

/**
 * Follows erasure's deletes along foreign keys, through undeclared tables too. It does not start from
 * `keyfold.users`: an account that a kept row refers to is emptied, not deleted.
 */
export async function checkForeignKeys(executor: Executor, tables: UserTable[]): Promise<Finding[]> {
  const declared = (shape: TableShape): UserTable[] => tables.filter((table) => covers(table, shape));
  const isHandled = ({ child, columns }: ForeignKey): boolean =>
    declared(child).some((table) => columns.some((pair) => releases(table, pair.child)));
  const keys = (await readForeignKeys(executor)).filter(
    (key) => key.child.schema !== "keyfold" && key.onDelete !== "reset" && !isHandled(key),
  );

  // Each table that loses rows, with the declared table where that starts. The loop also visits what it adds.
  const losing = new Map(tables.filter(alwaysDeletes).map(({ oid, name }) => [oid, name]));
  for (const [oid, origin] of losing)
    for (const { child, parent, onDelete } of keys)
      if (parent.oid === oid && onDelete === "cascade" && !losing.has(child.oid))
        losing.set(child.oid, origin);

  const appUsers = findAppUsers(tables);
  return keys.flatMap(({ name, child, parent, onDelete }): Finding[] => {
    const origin = losing.get(parent.oid);
    if (!origin) return [];
    const table = nameOf(child);
    const spared = declared(child).find((each) => mustSurvive(each, declared(child)));
    // With no declaration at all, the key is reported as `undeclared`.
    if (parent.oid === appUsers?.oid)
      return spared || declared(child).some(mustOutlive) ? [needsSet(table, origin)] : [];
    if (onDelete === "cascade" && spared) {
      const message = `${table} is declared erase: "${spared.erase}", but erasing rows of ${origin} would cascade into it by "${name}", so such a purge refuses. Make that key ON DELETE SET NULL.`;
      return [{ severity: "problem", kind: "cascade", table, message }];
    }
    if (
      onDelete === "cascade" ||
      declared(child).some(({ erase }) => erase === "delete") ||
      losing.has(child.oid)
    )
      return [];
    const message = `A row of ${table} can stop rows of ${origin} from being erased, by "${name}". Make that key ON DELETE ${spared ? "SET NULL" : "CASCADE or SET NULL"}.`;
    return [{ severity: "warning", kind: "blocked_delete", table, message }];
  });
}
