import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { writeTableName } from "../../core/tables/declaration";
import type { UserTable } from "../../core/tables/registry";
import type { Finding } from "./finding";

type ForeignKey = {
  name: string;
  from: number;
  schema: string;
  table: string;
  columns: string[];
  to: number;
  cascades: boolean;
};

/** Those that delete their row with the one they refer to, or forbid deleting it. */
function readForeignKeys(executor: Executor): Promise<ForeignKey[]> {
  return executor.execute<ForeignKey>(sql`
    select k.conname as name, k.conrelid as "from", n.nspname as schema, c.relname as table, k.confrelid as "to",
      k.confdeltype = 'c' as cascades,
      (select json_agg(attname) from pg_attribute where attrelid = c.oid and attnum = any(k.conkey)) as columns
    from pg_constraint k join pg_class c on c.oid = k.conrelid join pg_namespace n on n.oid = c.relnamespace
    where k.contype = 'f' and k.confdeltype in ('c', 'a', 'r') and k.conparentid = 0 and n.nspname <> 'keyfold'
    order by 3, 4, 1`);
}

/**
 * Follows erasure's deletes along foreign keys, through undeclared tables too. It does not start from
 * `keyfold.users`: an account that a kept row refers to is emptied, not deleted.
 */
export async function checkForeignKeys(executor: Executor, tables: UserTable[]): Promise<Finding[]> {
  const declared = (oid: number): UserTable[] => tables.filter((table) => table.oid === oid);
  const isScrubbed = ({ from, columns }: ForeignKey): boolean =>
    declared(from).some(
      ({ erase, userColumn, scrub }) =>
        erase === "detach" && [userColumn, ...scrub].some((column) => columns.includes(column)),
    );
  const keys = (await readForeignKeys(executor)).filter((key) => !isScrubbed(key));

  // Each table that loses rows, with the declared table where that starts. The loop also visits what it adds.
  const losing = new Map(
    tables.filter(({ erase }) => erase === "delete").map(({ oid, name }) => [oid, name]),
  );
  for (const [oid, origin] of losing)
    for (const key of keys)
      if (key.to === oid && key.cascades && !losing.has(key.from)) losing.set(key.from, origin);

  return keys.flatMap((key): Finding[] => {
    const origin = losing.get(key.to);
    if (!origin) return [];
    const table = writeTableName(key.schema, key.table);
    const spared = declared(key.from).find(({ erase }) => erase !== "delete");
    if (key.cascades && spared) {
      const message = `${table} is declared erase: "${spared.erase}", but erasing rows of ${origin} would cascade into it by "${key.name}", so such a purge refuses. Make that key ON DELETE SET NULL.`;
      return [{ severity: "problem", kind: "cascade", table, message }];
    }
    if (key.cascades || losing.has(key.from)) return [];
    const message = `A row of ${table} can stop rows of ${origin} from being erased, by "${key.name}". Make that key ON DELETE ${spared ? "SET NULL" : "CASCADE or SET NULL"}.`;
    return [{ severity: "warning", kind: "blocked_delete", table, message }];
  });
}
