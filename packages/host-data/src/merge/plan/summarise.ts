import { type SQL, sql } from "drizzle-orm";
import { readCounts } from "../../map/count-rows";
import { findRows } from "../../map/find-rows";
import { anyOf, nameOf } from "../../map/row-sql";
import { relationOf } from "../../map/user-table";
import type { Table } from "../rows/layout";
import type { Move } from "../rows/move";
import { hasReason, isSetAside, noteOf, type Plan } from "../rows/plan";
import type { Exchange } from "./choices";
import type { Decision } from "./decide";
import type { MergePair, TablePlan } from "./merge-pair";

const unchanged = { moved: 0, setAside: 0, passed: 0, combined: 0 };

function describeDecision({ declaration, primaryRows, secondaryRows, ids }: Decision): TablePlan {
  const { key, name: table, label, merge: policy, own, finder } = declaration;
  const follows = relationOf(declaration) !== undefined && finder.by !== "row";
  const moved = ids ? secondaryRows : 0;
  return { key, table, label, policy, own, follows, primaryRows, secondaryRows, ...unchanged, moved };
}

function describeUndeclared(shape: Table): TablePlan {
  const [table, label] = [nameOf(shape), shape.table];
  const none = { primaryRows: 0, secondaryRows: 0, ...unchanged };
  return { key: table, table, label, policy: "move", own: false, follows: true, ...none };
}

/** The plan in figures. A row that no declaration finds, such as a third person's, counts under its table's first. */
export async function summarise(
  plan: Plan,
  decisions: Decision[],
  exchanges: Exchange[],
  { primary, secondary }: MergePair,
): Promise<TablePlan[]> {
  const declared = decisions.map((decision) => ({ ...decision, figures: describeDecision(decision) }));
  const undeclared: TablePlan[] = [];
  const passes = ({ declaration }: Move): boolean => !declaration;
  for (const table of plan.tables.filter((each) => plan.hasNotes(each) || plan.movesIn(each).some(passes))) {
    const keys = plan.layout.declarationsOf(table).map(({ key }) => key);
    const own = declared.filter(({ declaration }) => keys.includes(declaration.key));
    const count = (...tests: SQL[]): Promise<number[]> =>
      readCounts(
        plan.tx,
        tests.map((test) => sql`select count(*) from ${plan.noted(table, "t")} where ${test}`),
      );

    const goes = isSetAside("t");
    const ofEither = own.map(({ declaration }) => findRows(declaration, [primary, secondary], "t"));
    for (const [n, { declaration, figures, ids }] of own.entries()) {
      const [setAside = 0, unmoved = 0] = await count(
        sql`${goes} and ${ofEither[n]}`,
        sql`(${goes} or ${hasReason("t", "pinned")}) and ${findRows(declaration, [secondary], "t")}`,
      );
      figures.setAside += setAside;
      if (ids) figures.moved -= unmoved;
    }

    const first = own[0]?.figures ?? describeUndeclared(table);
    const changes = sql`not ${goes} and not ${hasReason("t", "pinned")}`;
    const passesByMove = plan.isMoving(table, "t", passes);
    const [unclaimed = 0, passed = 0, combined = 0] = await count(
      sql`${goes} and ${anyOf(ofEither)} is not true`,
      sql`${changes} and (${hasReason("t", "passed")} or ${passesByMove})`,
      sql`${changes} and ${hasReason("t", "combined")}`,
    );
    first.setAside += unclaimed;
    const unnoted = sql`select from ${plan.source(table, "t")} where ${passesByMove} and ${noteOf("t")("tid")} is null`;
    first.passed += passed + (await plan.count(unnoted));
    first.combined += combined;
    if (own.length === 0) undeclared.push(first);
  }

  for (const { declaration, figures } of declared)
    for (const { loserStays } of exchanges.filter((exchange) => exchange.declaration === declaration)) {
      figures.combined = Math.max(figures.combined, 1);
      if (!loserStays) figures.setAside += 1;
    }
  return [...declared.map(({ figures }) => figures), ...undeclared];
}
