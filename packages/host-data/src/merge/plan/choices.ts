import { type SQL, sql } from "drizzle-orm";
import { findRows } from "../../map/find-rows";
import type { Person } from "../../map/held-values";
import { valuesOf } from "../../map/row-sql";
import type { UserTable } from "../../map/user-table";
import { type Portion, rowsOf, type Table, within } from "../rows/layout";
import { isReferredTo } from "../rows/links";
import { addressOf, type Plan } from "../rows/plan";
import type { Decision } from "./decide";
import type { MergePair } from "./merge-pair";

/** The holder chose the secondary's row, but the primary's must stay, so the two exchange their values. */
export interface Exchange {
  declaration: UserTable;
  table: Table;
  /** Whether the secondary's row, with the values that lost, stays instead of being set aside. */
  loserStays: boolean;
}

const rowsHeld = (declaration: UserTable, portion: Portion, person: Person, alias: string): SQL =>
  sql`${rowsOf(portion.table)} ${sql.identifier(alias)}
    where ${findRows(declaration, [person], alias)} and ${within(portion, valuesOf(alias))}`;

/** Where each account has one row, and both are in one table, a query that pairs the secondary's with its survivor. */
export function onlyRows(declaration: UserTable, portion: Portion, { primary, secondary }: MergePair): SQL {
  return sql`select own.*, survivor.part as survivor_part, survivor.tid as survivor_tid
    from (select ${addressOf("t")} from ${rowsHeld(declaration, portion, secondary, "t")}) own,
      (select ${addressOf("t")} from ${rowsHeld(declaration, portion, primary, "t")}) survivor`;
}

const isOneEach = ({ primaryRows, secondaryRows }: Decision): boolean =>
  primaryRows === 1 && secondaryRows === 1;

/** A row that others refer to cannot make way, since the secondary's could not take its key while they do. */
export async function findExchange(
  plan: Plan,
  decision: Decision,
  pair: MergePair,
): Promise<Exchange | undefined> {
  const { declaration, keeps } = decision;
  if (keeps !== "secondary" || !isOneEach(decision)) return undefined;
  for (const portion of plan.layout.portionsOf(declaration)) {
    const { table } = portion;
    if (!(await plan.finds(onlyRows(declaration, portion, pair)))) continue;
    const referredTo = sql`select from ${rowsHeld(declaration, portion, pair.primary, "t")} and ${isReferredTo(plan, table, "t")}`;
    if (declaration.keepsBothRows || (await plan.finds(referredTo)))
      return { declaration, table, loserStays: declaration.keepsBothRows || table.reactsToDelete };
  }
  return undefined;
}

/** Notes the rows that lose where only one account's can be in use. */
export async function applyChoice(plan: Plan, decision: Decision, pair: MergePair): Promise<void> {
  const { declaration, keeps, ids } = decision;
  if (!keeps) return;
  for (const portion of plan.layout.portionsOf(declaration)) {
    if (ids) {
      const rows = sql`select ${addressOf("t")} from ${rowsHeld(declaration, portion, pair.primary, "t")}`;
      await plan.note(portion.table, { rows, fate: "displaced" });
    } else if (isOneEach(decision)) {
      await plan.note(portion.table, {
        rows: onlyRows(declaration, portion, pair),
        fate: "left",
        survivor: true,
      });
    }
  }
}
