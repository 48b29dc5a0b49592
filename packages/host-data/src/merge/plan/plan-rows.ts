import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { requireColumn } from "../../map/read-catalogue";
import { columnOf, nameOf, valuesOf } from "../../map/row-sql";
import { isText } from "../../map/value-sql";
import { type Layout, type Link, rowsOf, type Table } from "../rows/layout";
import { matches } from "../rows/move";
import { nameRefusal, notMovable } from "../rows/not-movable";
import { addressOf, Plan } from "../rows/plan";
import { components } from "../rows/write-order";
import { applyChoice, type Exchange, findExchange } from "./choices";
import { type Decision, movesOf } from "./decide";
import { keepNeededRows, passDependents } from "./dependents";
import { foldDuplicates, settleDuplicates } from "./duplicates";
import type { MergePair, TablePlan } from "./merge-pair";
import { settlePairs } from "./pairs";
import { mustBeKept, refuseFaults } from "./refusals";
import { summarise } from "./summarise";

export interface Round {
  plan: Plan;
  exchanges: Exchange[];
  /** The decisions as they were carried out: where two rows exchange their values, neither moves. */
  decisions: Decision[];
  tables: TablePlan[];
}

/** A tree of rows takes a pass for each level. Only links that contradict each other need this many. */
const maxPasses = 1000;

/** An id in another letter case is given a note, so that the journal keeps its spelling. */
async function noteSpellings(plan: Plan): Promise<void> {
  for (const move of plan.moves) {
    const { table, column, from } = move;
    if (!isText(requireColumn(table, column))) continue;
    const rows = sql`select ${addressOf("t")} from ${rowsOf(table)} t
      where ${matches(move, valuesOf("t"))} and ${columnOf("t", column)}::text collate "C" <> ${from}::text`;
    await plan.note(table, { rows });
  }
}

/** Passes dependents on and finds duplicates, parents first, until neither gives the other more to do. */
async function settle(plan: Plan, pair: MergePair): Promise<void> {
  const { layout } = plan;
  const childrenOf = (table: Table): Table[] => layout.linksTo(table).map(({ child }) => child.table);
  const holders = layout.tables.filter((table) =>
    layout.declarationsOf(table).some((each) => each.keepsBothRows),
  );
  const parentsFirst = components([...plan.tables, ...holders], childrenOf)
    .flat()
    .reverse();
  const seen = new Map<Table | Link, number>(holders.map((table) => [table, -1]));
  function isNew(reader: Table | Link, table: Table): boolean {
    const last = seen.get(reader) ?? 0;
    seen.set(reader, plan.revision(table));
    return last !== plan.revision(table);
  }

  for (let pass = 0, busy: Table | undefined = parentsFirst[0]; busy; pass++) {
    if (pass === maxPasses)
      throw notMovable(nameOf(busy), "its foreign keys ask for different values in one column.");
    busy = undefined;
    for (const table of parentsFirst) {
      for (const link of layout.linksFrom(table))
        if (isNew(link, link.parent.table)) await passDependents(plan, link, pair);
      if (!isNew(table, table)) continue;
      busy = table;
      await settlePairs(plan, table, pair);
      const columns = plan.changing(table).length;
      await settleDuplicates(plan, table);
      // Setting a row aside makes no new duplicate in its table, so a large one is not searched twice.
      const isSettled =
        plan.changing(table).length === columns &&
        !layout.declarationsOf(table).some((each) => each.onDuplicate);
      if (isSettled) seen.set(table, plan.revision(table));
    }
  }
}

/** Decides each row's fate and changes none. The preview shows this plan, and the engine carries it out. */
export async function planRows(
  tx: Transaction,
  layout: Layout,
  given: Decision[],
  pair: MergePair,
  { locking }: { locking: boolean },
): Promise<Round> {
  const exchanges: Exchange[] = [];
  const decisions: Decision[] = [];
  const empty = await Plan.open(tx, layout, [], locking);
  for (const decision of given) {
    const exchange = await findExchange(empty, decision, pair);
    const { erase, keepsBothRows, name } = decision.declaration;
    if (exchange && erase === "keep" && !keepsBothRows) throw notMovable(name, mustBeKept);
    if (exchange) exchanges.push(exchange);
    decisions.push(exchange ? { ...decision, ids: undefined } : decision);
  }

  const withRows = decisions.filter(({ secondaryRows }) => secondaryRows > 0);
  const plan = await Plan.open(tx, layout, movesOf(layout, withRows), locking);
  for (const decision of decisions) await applyChoice(plan, decision, pair);
  await noteSpellings(plan);
  await settle(plan, pair);
  await keepNeededRows(plan);
  for (const table of plan.tables) await foldDuplicates(plan, table).catch(nameRefusal(table));
  await refuseFaults(plan, pair);
  return { plan, exchanges, decisions, tables: await summarise(plan, decisions, exchanges, pair) };
}
