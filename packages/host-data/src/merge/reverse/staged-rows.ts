import { type SQL, sql } from "drizzle-orm";
import { allOf, asTypeOf, listOf, type RowValues, valuesOf } from "../../map/row-sql";
import { entriesOf, entryValues } from "../journal";
import { conflict, indexEntries } from "../rows/constraints";
import type { Link, Table } from "../rows/layout";
import { childColumns, isOrphan, leadsToAccount } from "../rows/links";
import { addressOf, type Plan, planRowsSql, withGenerated } from "../rows/plan";
import type { Journalled, Reversal } from "./reversal";

/** A section's set-aside rows, in a temporary table of their own types. */
export interface Staged {
  section: Journalled;
  table: Table;
  rows: SQL;
  columns: string[];
}

export async function stage({ tx }: Plan, section: Journalled, table: Table): Promise<Staged> {
  const rows = sql`pg_temp.${sql.identifier(`merge_staged_${section.shape.oid}`)}`;
  const values = entryValues(section);
  await tx.execute(sql`drop table if exists ${rows}`);
  await tx.execute(sql`create temporary table ${rows} on commit drop as
    select ${listOf(values.map(({ name, value }) => sql`${value} as ${sql.identifier(name)}`))} from ${entriesOf(section)}`);
  await tx.execute(sql`analyze ${rows}`);
  return { section, table, rows, columns: values.map(({ name }) => name) };
}

/** A column that was added since reads as null. */
function stagedValues({ table, columns }: Staged, alias: string): RowValues {
  const isHeld = (name: string): boolean => [...columns, "tableoid", "ctid"].includes(name);
  return withGenerated(table, (name) =>
    isHeld(name) ? valuesOf(alias)(name) : asTypeOf(table, name, sql`null`),
  );
}

/** Drops the rows whose key another row will hold by then. A row made since keeps its key against one that comes back. */
async function dropOutdone(plan: Plan, staged: Staged): Promise<number> {
  const { table, rows } = staged;
  let dropped = 0;
  for (const index of (await plan.constraintsOf(table)).indexes) {
    const back = indexEntries(table, index, { from: sql`${rows} t`, row: stagedValues(staged, "t") });
    const holders = [
      indexEntries(table, index, { from: plan.untouched(table, "t"), row: valuesOf("t") }),
      plan.touched(table, "t", (from) => indexEntries(table, index, { from, row: plan.after(table, "t") })),
    ];
    for (const held of holders) {
      const outdone = sql`select back.tid from (${back}) back join (${held}) held on ${conflict(table, index, "back", "held")}`;
      dropped += (await plan.tx.execute(sql`delete from ${rows} where ctid in (${outdone})`)).count;
    }
  }
  return dropped;
}

function hasNoParent(plan: Plan, staged: Staged[], link: Link, child: RowValues): SQL {
  const returning = staged
    .filter(({ table }) => table === link.parent.table)
    .map(
      (each) =>
        sql`not exists (select from ${each.rows} p where ${link.joins(child, stagedValues(each, "p"))})`,
    );
  return allOf([isOrphan(plan, link, child), ...returning]);
}

/** Rows deleted since the merge stay deleted, so a row that depended on one cannot come back. */
async function dropOrphans(plan: Plan, staged: Staged[], link: Link): Promise<number> {
  let dropped = 0;
  for (const child of staged.filter(({ table }) => table === link.child.table && link.isForeignKey)) {
    const row = stagedValues(child, "t");
    const orphaned = sql`${link.concerns(row)} and ${hasNoParent(plan, staged, link, row)}`;
    dropped += (await plan.tx.execute(sql`delete from ${child.rows} t where ${orphaned}`)).count;
  }
  return dropped;
}

/** A row whose old parent cannot come back stays with the one that it has. */
async function keepStranded(plan: Plan, reversal: Reversal, staged: Staged[], link: Link): Promise<number> {
  const { table } = link.child;
  const columns = childColumns(link);
  if (!plan.mayChange(table, columns) || leadsToAccount(link)) return 0;
  const stranded = sql`select ${addressOf("t")} from ${plan.noted(table, "t")} where ${link.concerns(valuesOf("t"))}
    and ${plan.differs(table, "t", columns)} and ${hasNoParent(plan, staged, link, plan.after(table, "t"))}`;
  const names = sql`array[${listOf(columns.map((name) => sql`${name}::text`))}]`;
  const { count } = await plan.tx.execute(
    sql`update ${planRowsSql} set edits = edits - ${names} where edits ?| ${names} and (part, tid) in (${stranded})`,
  );
  reversal.count(table, "withheld", count);
  return count;
}

/** Takes out of the plan and the staged rows whatever can no longer go back, and what depends on that. */
export async function withhold(plan: Plan, reversal: Reversal, staged: Staged[]): Promise<void> {
  // A parent that row-level security hides is not gone, and Postgres's own check of the key can see it.
  const links = plan.layout.links.filter(({ parent }) => !parent.table.filtered);
  for (let dropped = 1; dropped > 0;) {
    dropped = 0;
    for (const each of staged) dropped += await dropOutdone(plan, each);
    for (const link of links)
      dropped += (await dropOrphans(plan, staged, link)) + (await keepStranded(plan, reversal, staged, link));
  }
}
