import { type SQL, sql } from "drizzle-orm";
import { hiddenRows } from "../../map/registry";
import { allOf, anyOf, columnOf, listOf, nameOf, type RowValues, valuesOf } from "../../map/row-sql";
import { type Link, rowsOf, type Table, within } from "./layout";
import { notMovable } from "./not-movable";
import { addressOf, isAt, isSetAside, noteOf, type Plan } from "./plan";

export const childColumns = ({ columns }: Link): string[] => columns.map(({ child }) => child);
export const parentColumns = ({ columns }: Link): string[] => columns.map(({ parent }) => parent);

/** Whether the values that the link refers to change in some parent. */
export const isRekeyed = (plan: Plan, link: Link): boolean =>
  plan.mayChange(link.parent.table, parentColumns(link));

/** The links whose referenced values do change in some row. */
export async function findRekeyed(plan: Plan): Promise<Link[]> {
  const found: Link[] = [];
  for (const link of plan.layout.links.filter((each) => isRekeyed(plan, each))) {
    const { table } = link.parent;
    const changes = plan.differs(table, "t", parentColumns(link));
    if (await plan.finds(plan.touched(table, "t", (from) => sql`select from ${from} and ${changes}`)))
      found.push(link);
  }
  return found;
}

/** Every account exists before and after, so a link to one needs no check. */
export const leadsToAccount = ({ parent }: Link): boolean => nameOf(parent.table) === "keyfold.users";

/** Postgres's cascades pass over row-level security, and would take rows that the plan never saw. */
export function requireVisible({ child, parent }: Link): void {
  if (child.table.filtered) throw notMovable(nameOf(parent.table), hiddenRows(nameOf(child.table)));
}

/** Whether any row refers to the row under `alias` now. */
export function isReferredTo(plan: Plan, table: Table, alias: string): SQL {
  const [child, parent] = [valuesOf("referrer"), valuesOf(alias)];
  return anyOf(
    plan.layout.linksTo(table).map(
      (link) => sql`exists (select from ${rowsOf(link.child.table)} referrer
        where ${link.concerns(child)} and ${link.joins(child, parent)} and ${within(link.parent, parent)})`,
    ),
  );
}

const named = (link: Link, prefix: string, row: RowValues): SQL =>
  listOf(parentColumns(link).map((name, n) => sql`${row(name)} as ${sql.identifier(`${prefix}_${n}`)}`));

const readNamed =
  (link: Link, alias: string, prefix: string): RowValues =>
  (name) =>
    columnOf(alias, `${prefix}_${parentColumns(link).indexOf(name)}`);

/** Whether a child with these values would refer to a row that is not there once the plan is carried out. */
export function isOrphan(plan: Plan, link: Link, child: RowValues): SQL {
  const { table } = link.parent;
  const inPortion = within(link.parent, valuesOf("held"));
  const touched = plan.touched(
    table,
    "held",
    (from) => sql`select ${named(link, "key", plan.after(table, "held"))} from ${from} and ${inPortion}`,
  );
  return sql.join(
    [
      allOf(childColumns(link).map((name) => sql`${child(name)} is not null`)),
      sql`not exists (select from ${plan.untouched(table, "held")} and ${inPortion} and ${link.joins(child, valuesOf("held"))})`,
      sql`not exists (select from (${touched}) kept where ${link.joins(child, readNamed(link, "kept", "key"))})`,
    ],
    sql` and `,
  );
}

/** A query for the referenced values that stop being right, each as `old_n` with the `new_n` that replaces it. */
function replacements(plan: Plan, link: Link): SQL[] {
  const { table } = link.parent;
  const [old, note] = [named(link, "old", valuesOf("p")), noteOf("p")];
  const inPortion = within(link.parent, valuesOf("p"));
  const superseded = sql`select ${old}, ${named(link, "new", plan.after(table, "s"))}
    from ${plan.noted(table, "p")} join ${plan.source(table, "s")} on ${isAt("s", note("survivor_part"), note("survivor_tid"))}
    where ${inPortion} and ${within(link.parent, valuesOf("s"))}`;
  const rekeyed = plan.touched(
    table,
    "p",
    (from) => sql`select ${old}, ${named(link, "new", plan.after(table, "p"))} from ${from} and ${inPortion}
      and ${note("survivor_tid")} is null and ${plan.differs(table, "p", parentColumns(link))}`,
  );
  return [
    ...(plan.has(table, "collided", "left") ? [superseded] : []),
    ...(isRekeyed(plan, link) ? [rekeyed] : []),
  ];
}

/** The rest of a query for the children, as `t`, whose parent gives way to a survivor or changes its key. */
export function childrenOfReplaced(plan: Plan, link: Link): SQL | undefined {
  const queries = replacements(plan, link).map((query) => sql`(${query})`);
  if (queries.length === 0) return undefined;
  requireVisible(link);
  return sql`${plan.source(link.child.table, "t")}
    join (${sql.join(queries, sql` union all `)}) replaced on ${link.joins(valuesOf("t"), readNamed(link, "replaced", "old"))}
    where ${link.concerns(valuesOf("t"))} and not ${isSetAside("t")}`;
}

/** Points each such child at what replaces its parent, unless it is `exempt`. */
export async function followParents(plan: Plan, link: Link, exempt: SQL): Promise<number> {
  const { table } = link.child;
  const children = childrenOfReplaced(plan, link);
  if (!children || childColumns(link).some((name) => Object.hasOwn(table.expressions, name))) return 0;
  const [after, replacement] = [plan.after(table, "t"), readNamed(link, "replaced", "new")];
  const values = [...childColumns(link).map(after), ...parentColumns(link).map(replacement)];
  return plan.note(table, {
    rows: sql`select ${addressOf("t")}, replaced.* from ${children} and num_nulls(${listOf(values)}) = 0
      and ${link.joins(after, replacement)} is not true and ${exempt} is not true`,
    edits: new Map(link.columns.map(({ child, parent }) => [child, readNamed(link, "found", "new")(parent)])),
    reason: "passed",
  });
}
