import type { Executor } from "@keyfold/db";
import { type ForeignKey, readForeignKeys } from "@keyfold/host-data/map/foreign-keys";
import type { UserTable } from "@keyfold/host-data/map/registry";
import { nameOf } from "@keyfold/host-data/map/row-sql";
import type { Finding } from "./finding";

/**
 * Follows erasure's deletes along foreign keys, through undeclared tables too. It does not start from
 * `keyfold.users`: an account that a kept row refers to is emptied, not deleted.
 */
export async function checkForeignKeys(executor: Executor, tables: UserTable[]): Promise<Finding[]> {
  const declared = (oid: number): UserTable[] => tables.filter((table) => table.oid === oid);
  const isScrubbed = ({ child, columns }: ForeignKey): boolean =>
    declared(child.oid).some(
      ({ erase, userColumn, scrub }) =>
        erase === "detach" && columns.some((pair) => [userColumn, ...scrub].includes(pair.child)),
    );
  const keys = (await readForeignKeys(executor)).filter(
    (key) => key.child.schema !== "keyfold" && key.onDelete !== "reset" && !isScrubbed(key),
  );

  // Each table that loses rows, with the declared table where that starts. The loop also visits what it adds.
  const losing = new Map(
    tables.filter(({ erase }) => erase === "delete").map(({ oid, name }) => [oid, name]),
  );
  for (const [oid, origin] of losing)
    for (const { child, parent, onDelete } of keys)
      if (parent.oid === oid && onDelete === "cascade" && !losing.has(child.oid))
        losing.set(child.oid, origin);

  return keys.flatMap(({ name, child, parent, onDelete }): Finding[] => {
    const origin = losing.get(parent.oid);
    if (!origin) return [];
    const table = nameOf(child);
    const spared = declared(child.oid).find(({ erase }) => erase !== "delete");
    if (onDelete === "cascade" && spared) {
      const message = `${table} is declared erase: "${spared.erase}", but erasing rows of ${origin} would cascade into it by "${name}", so such a purge refuses. Make that key ON DELETE SET NULL.`;
      return [{ severity: "problem", kind: "cascade", table, message }];
    }
    if (onDelete === "cascade" || losing.has(child.oid)) return [];
    const message = `A row of ${table} can stop rows of ${origin} from being erased, by "${name}". Make that key ON DELETE ${spared ? "SET NULL" : "CASCADE or SET NULL"}.`;
    return [{ severity: "warning", kind: "blocked_delete", table, message }];
  });
}
