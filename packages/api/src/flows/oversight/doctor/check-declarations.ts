import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { parseTableName, writeTableName } from "@keyfold/host-data/map/declaration";
import { readUserReferences } from "@keyfold/host-data/map/read-catalogue";
import type { Registry } from "@keyfold/host-data/map/registry";
import type { Finding } from "./finding";

/** "paper_orders" and "PaperOrders" both become "Paper orders". */
function labelFor(table: string): string {
  const spaced = table.replace(/(?<=\p{Ll})(?=\p{Lu})|[\s\p{Cc}_-]+/gu, " ");
  const words = spaced.trim().toLowerCase() || "data";
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A nullable column often says who touched a row rather than whose it is, so such a row is not deleted. */
function suggest(table: string, userColumn: string, nullable: boolean): string {
  const label = labelFor(parseTableName(table).table);
  const fields = { table, userColumn, label, merge: "move", erase: nullable ? "detach" : "delete" };
  const pairs = Object.entries(fields).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return `{ ${pairs.join(", ")} },`;
}

type Candidate = { schema: string; table: string; column: string; nullable: boolean; named: boolean };

/** Every UUID column that is no part of a foreign key to another table than `keyfold.users`. */
function readCandidates(executor: Executor): Promise<Candidate[]> {
  return executor.execute<Candidate>(sql`
    select n.nspname as schema, c.relname as table, a.attname as column, not a.attnotnull as nullable,
      a.attname ~* '^(user|owner|customer)_?id$' as named
    from pg_attribute a join pg_class c on c.oid = a.attrelid join pg_namespace n on n.oid = c.relnamespace
    where c.relkind in ('r', 'p') and not c.relispartition and c.relpersistence <> 't'
      and a.atttypid = 'uuid'::regtype and not a.attisdropped and n.nspname not in ('keyfold', 'keyfold_jobs', 'graphile_worker')
      and not exists (
        select from pg_constraint k where k.contype = 'f' and k.conrelid = c.oid and a.attnum = any(k.conkey)
          and k.confrelid <> 'keyfold.users'::regclass)
    order by 1, 2, 3`);
}

export async function checkDeclarations(executor: Executor, registry: Registry): Promise<Finding[]> {
  const withName = <Row extends { schema: string; table: string }>(row: Row) => ({
    ...row,
    name: writeTableName(row.schema, row.table),
  });
  const candidates = (await readCandidates(executor)).map(withName);
  const references = (await readUserReferences(executor)).map(withName);

  const problems = registry.problems.map(({ table, column, kind, message }): Finding => {
    const isIt = (other: { name: string; column: string }): boolean =>
      other.name === table && other.column === column;
    const declarable = kind === "undeclared" && references.find(isIt)?.toId;
    const remedy = declarable ? suggest(table, column, candidates.find(isIt)?.nullable ?? false) : undefined;
    return { severity: "problem", kind, table, message, remedy };
  });

  const suspects = candidates.filter(
    ({ name, column, named }) =>
      named &&
      !registry.tables.some((table) => table.name === name && table.userColumn === column) &&
      !registry.problems.some((problem) => problem.table === name && problem.column === column),
  );
  return problems.concat(
    suspects.map(({ name, column, nullable }) => ({
      severity: "warning",
      kind: "maybe_undeclared",
      table: name,
      message: `${name} has a column "${column}" with no foreign key. If it holds account ids, export and erasure miss its rows until it is declared.`,
      remedy: suggest(name, column, nullable),
    })),
  );
}
