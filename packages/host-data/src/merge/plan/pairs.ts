import { type SQL, sql } from "drizzle-orm";
import { findRows } from "../../map/find-rows";
import { heldValues, holdsAny } from "../../map/held-values";
import { requireColumn } from "../../map/read-catalogue";
import { allOf, anyOf, listOf, type RowValues, valuesOf } from "../../map/row-sql";
import { holdsId, type UserTable } from "../../map/user-table";
import { whereSql } from "../../map/value-sql";
import type { Check } from "../rows/constraints";
import { type Table, within } from "../rows/layout";
import { isReferredTo } from "../rows/links";
import { addressOf, type Plan } from "../rows/plan";
import type { MergePair } from "./merge-pair";

const touchedWhere = (plan: Plan, table: Table, test: SQL, values = sql``): SQL =>
  plan.touched(table, "t", (from) => sql`select ${addressOf("t")} ${values} from ${from} and ${test}`);

const idColumns = (plan: Plan, table: Table): UserTable[] =>
  plan.layout.declarationsOf(table).filter(holdsId);

/** Whether the row, as the plan would leave it, fails the check. */
export function failsCheck(plan: Plan, table: Table, check: Check): SQL {
  const after = plan.after(table, "t");
  const columns = table.columns.map(({ name }) => sql`${after(name)} as ${sql.identifier(name)}`);
  return sql`${within(check, valuesOf("t"))} and ${plan.differs(table, "t", check.reads)}
    and (select not (${sql.raw(check.test)}) from (select ${listOf(columns)}) as ${sql.identifier(table.table)})`;
}

/** Whether the plan makes both columns name the primary. */
function pairsWithSelf(plan: Plan, table: Table, { primary }: MergePair, columns: string[]): SQL {
  const namesPrimary = (name: string, row: RowValues): SQL =>
    anyOf(
      idColumns(plan, table)
        .filter(({ userColumn }) => userColumn === name)
        .map((declaration) => holdsAny(declaration, row(name), heldValues(declaration, primary))),
    );
  const after = plan.after(table, "t");
  return allOf([...columns.map((name) => namesPrimary(name, after)), plan.differs(table, "t", columns)]);
}

/** In an account's own row, a mention of its other account becomes null. So does any row's new link to itself. */
async function dropSelfMentions(plan: Plan, table: Table, pair: MergePair): Promise<void> {
  const { primary, secondary } = pair;
  const [row, after] = [valuesOf("t"), plan.after(table, "t")];
  const clear = async (name: string, rows: SQL): Promise<void> => {
    if (!requireColumn(table, name).notNull)
      await plan.note(table, { rows, edits: new Map([[name, sql`null`]]) });
  };
  const declarations = idColumns(plan, table);
  for (const owner of declarations.filter(({ keepsBothRows }) => keepsBothRows))
    for (const mention of declarations.filter((each) => !each.keepsBothRows && each.merge !== "stay")) {
      const name = mention.userColumn;
      if (name === owner.userColumn || heldValues(mention, primary).length === 0) continue;
      const mentionsOther = anyOf([
        allOf([findRows(owner, [primary, secondary], row), findRows(mention, [secondary], row)]),
        allOf([findRows(owner, [secondary], row), findRows(mention, [primary], row)]),
      ]);
      const rows = sql`select ${addressOf("t")} from ${plan.source(table, "t")} where ${mentionsOther} and ${after(name)} is not null`;
      await clear(name, rows);
    }

  for (const link of plan.layout.linksFrom(table).filter(({ parent }) => parent.table === table)) {
    const [column, ...others] = link.columns.filter(({ child, parent }) => child !== parent);
    if (!column || others.length > 0 || !plan.mayChange(table, [column.child, column.parent])) continue;
    const now = plan.after(table, "t");
    const becomesOwnParent = sql`${link.concerns(row)} and ${link.joins(now, now)} and ${link.joins(row, row)} is not true`;
    await clear(column.child, touchedWhere(plan, table, becomesOwnParent));
  }
}

async function settleDeclaredPairs(plan: Plan, table: Table, people: MergePair): Promise<void> {
  for (const { pair, userColumn: lower, where } of idColumns(plan, table)) {
    if (!pair || !plan.mayChange(table, [lower, pair.with])) continue;
    const applies = whereSql(table, where, valuesOf("t"));
    const withSelf = allOf([applies, pairsWithSelf(plan, table, people, [lower, pair.with])]);
    await plan.note(table, { rows: touchedWhere(plan, table, withSelf), fate: "collided" });
    if (!pair.ordered) continue;

    const [low, high] = [lower, pair.with].map(plan.after(table, "t"));
    const misordered = allOf([applies, sql`${low} > ${high}`, plan.differs(table, "t", [lower, pair.with])]);
    await plan.note(table, {
      rows: touchedWhere(plan, table, misordered, sql`, ${high} as low, ${low} as high`),
      edits: new Map([
        [lower, sql`found.low`],
        [pair.with, sql`found.high`],
      ]),
      reason: "reordered",
    });
  }
}

const pairsAmong = (names: string[]): [string, string][] =>
  names.flatMap((one, n) => names.slice(n + 1).map((other): [string, string] => [one, other]));

/** Without `pair`, the schema can still show one: a check that refuses two equal ids, or a key made of just the two. */
async function settleImpliedPairs(plan: Plan, table: Table, people: MergePair): Promise<void> {
  const { checks, indexes } = await plan.constraintsOf(table);
  const declared = idColumns(plan, table).map(({ userColumn }) => userColumn);
  const [row, after] = [valuesOf("t"), plan.after(table, "t")];
  const parentOf = (name: string): Table | undefined =>
    plan.layout.linksFrom(table).find(({ columns }) => columns.length === 1 && columns[0]?.child === name)
      ?.parent.table;
  function withSelf([one, other]: [string, string]): SQL[] {
    if (declared.includes(one) && declared.includes(other))
      return [pairsWithSelf(plan, table, people, [one, other])];
    // Two links to one table, such as to profiles, come to agree when one's row gives way to the other's.
    if (!parentOf(one) || parentOf(one) !== parentOf(other)) return [];
    return [sql`(${after(one)} = ${after(other)} and ${row(one)} <> ${row(other)})`];
  }

  const tests = [
    ...checks
      .filter(({ reads }) => plan.mayChange(table, reads))
      .flatMap((check) =>
        pairsAmong(check.reads)
          .flatMap(withSelf)
          .map((test) => allOf([test, failsCheck(plan, table, check)])),
      ),
    ...indexes
      .filter(({ keys, columns }) => keys.length === 2 && plan.mayChange(table, columns))
      .flatMap(({ columns }) => pairsAmong(columns))
      .flatMap(([one, other]) =>
        withSelf([one, other]).map(
          (test) =>
            sql`${test} and ${row(one)}::text <> ${row(other)}::text and not ${isReferredTo(plan, table, "t")}`,
        ),
      ),
  ];
  for (const test of tests)
    await plan.note(table, { rows: touchedWhere(plan, table, test), fate: "collided" });
}

/** Deals with the rows that would relate the person to themselves, and puts ordered pairs back in order. */
export async function settlePairs(plan: Plan, table: Table, pair: MergePair): Promise<void> {
  await dropSelfMentions(plan, table, pair);
  if (idColumns(plan, table).some(({ keepsBothRows }) => keepsBothRows)) return;
  await settleDeclaredPairs(plan, table, pair);
  await settleImpliedPairs(plan, table, pair);
}
