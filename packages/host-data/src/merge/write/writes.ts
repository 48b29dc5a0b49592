import { type SQL, sql } from "drizzle-orm";
import { requireColumn } from "../../map/read-catalogue";
import { allOf, columnOf, listOf, nameOf, valuesOf } from "../../map/row-sql";
import { typed } from "../../map/value-sql";
import { entryOf, type Section, writeSection } from "../journal";
import { foldOf } from "../plan/duplicates";
import { findKey } from "../rows/constraints";
import { findJournalled, holdsMoved } from "../rows/find-journalled";
import { rowsOf, storedColumns, type Table } from "../rows/layout";
import { isReplaced, matches } from "../rows/move";
import { nameRefusal, notMovable } from "../rows/not-movable";
import { addressOf, type Fate, isAt, noteOf, type Plan, planRowsSql } from "../rows/plan";
import type { SideEffects } from "../rows/side-effects";
import { countUndone, editing, queryName, type Write } from "../rows/statement";

/** Where one round's writes are journalled and counted. */
export interface Ledger {
  mergeId: string;
  secondaryId: string;
  step: number;
  effects: SideEffects;
  /** Told of the rows that a trigger kept from moving, by their declaration's key. */
  kept(key: string, rows: number): void;
}

/** A soft-delete trigger lets a row go at the second try. */
const deleteTries = 3;

export const rewritten = (table: Table): Error =>
  notMovable(
    nameOf(table),
    'a trigger undid or rewrote the change to its rows. Change the trigger, or give the column merge: "stay".',
  );

export function sectionOf(
  { mergeId, step }: Ledger,
  shape: Table,
  kind: Section["kind"],
  columns: string[],
): Section {
  return { mergeId, step, shape, kind, columns, userColumns: [], details: {} };
}

async function keyOf(plan: Plan, table: Table): Promise<string[]> {
  return findKey(table, await plan.constraintsOf(table)) ?? storedColumns(table);
}

const journalledRows = (name: SQL): SQL => sql`select coalesce(sum(rows), 0) from ${name}`;

export function setAside(plan: Plan, ledger: Ledger, table: Table, fate: Exclude<Fate, "left">): Write[] {
  if (!plan.has(table, fate)) return [];
  const [journal, deleted] = [queryName(table, "kept"), queryName(table, "deleted")];
  const columns = storedColumns(table);
  const noted = sql`${planRowsSql} note where relation = ${table.oid}::oid and fate = ${fate}::text`;
  const remove = sql`delete from ${rowsOf(table)} t where (t.tableoid, t.ctid) in (select part, tid from ${noted})`;
  // The rows are read as they are before the delete, which a trigger may turn into an update.
  const entries = sql`select ${entryOf(columns.map(valuesOf("t")))} as entry
    from ${plan.noted(table, "t")} where ${noteOf("t")("fate")} = ${fate}::text`;
  const write: Write = {
    table,
    queries: [
      sql`${journal} as (${writeSection(sectionOf(ledger, table, fate, columns), ledger.secondaryId, entries)})`,
      sql`${deleted} as (${remove} returning 1)`,
    ],
    counts: [
      sql`select count(*) from ${noted}`,
      journalledRows(journal),
      sql`select count(*) from ${deleted}`,
    ],
    async confirm([wanted = 0, journalled, first = 0]) {
      let gone = first;
      for (let tries = 1; gone < wanted && tries < deleteTries; tries++) {
        await plan.relocate(table);
        gone += (await plan.tx.execute(remove).catch(nameRefusal(table))).count;
      }
      if (gone !== wanted || journalled !== wanted)
        throw notMovable(nameOf(table), "a trigger kept or removed rows that were to be set aside.");
      ledger.effects.wrote(table, "deleted", gone);
    },
  };
  return [write];
}

/** The rows without a note, which are nearly all: one UPDATE, and only their keys in the journal. */
export async function moveRows(plan: Plan, ledger: Ledger, table: Table): Promise<Write[]> {
  const moves = plan.movesIn(table);
  if (moves.length === 0) return [];
  const ids = moves.map(({ from, to }) => ({ from, to }));
  const userColumns = moves.map(({ column }) => column);
  const section = {
    ...sectionOf(ledger, table, "moved", await keyOf(plan, table)),
    userColumns,
    details: { moves: ids },
  };
  const hasNote = sql`exists (select from ${planRowsSql} note where ${isAt("t", sql`note.part`, sql`note.tid`)})`;
  const moving = allOf([plan.isMoving(table, "t"), ...(plan.hasNotes(table) ? [sql`not ${hasNote}`] : [])]);

  // RETURNING shows only new values, so with several moves a join says which of them each row took part in.
  const isAlone = moves.length === 1;
  const matched = moves.map((move) => sql`${matches(move, valuesOf("t"))} is true`);
  const rows = isAlone
    ? sql`where ${moving}`
    : sql`from (select ${addressOf("t")}, array[${listOf(matched)}] as moves from ${rowsOf(table)} t where ${moving}) found
        where ${isAt("t", sql`found.part`, sql`found.tid`)}`;
  // A letter for each move: 0 if the row has no part in it, 1 if it moved, k if it was kept, x if it went elsewhere.
  const outcomes = moves.map((move, n) => {
    const value = columnOf("t", move.column);
    return sql`case when ${isAlone ? sql`false` : sql.raw(`not found.moves[${n + 1}]`)} then '0'
      when ${value} = ${typed(requireColumn(table, move.column), move.to)} then '1'
      when ${isReplaced(move, value)} then 'k' else 'x' end`;
  });
  const [journal, moved] = [queryName(table, "journal"), queryName(table, "moved")];
  const changes = [...new Set(userColumns)].map(
    (name) => sql`${sql.identifier(name)} = ${plan.moved(table, "t")(name)}`,
  );
  const entries = sql`select key || translate(outcome, 'k', '0') as entry from ${moved} where outcome like '%1%'`;
  // The other queries of a statement see the rows as they were.
  const kept = moves.map(
    (_, n) => sql`select (select count(*) from ${rowsOf(table)} t where ${moving} and ${matched[n]})
      - (select count(*) from ${moved} where substr(outcome, ${n + 1}::int, 1) = '1')`,
  );
  const write: Write = {
    table,
    queries: [
      sql`${moved} as (update ${rowsOf(table)} t set ${listOf(changes)} ${rows}
        returning ${entryOf(section.columns.map(valuesOf("t")))} as key, ${sql.join(outcomes, sql` || `)} as outcome)`,
      sql`${journal} as (${writeSection(section, ledger.secondaryId, entries)})`,
    ],
    counts: [
      journalledRows(journal),
      sql`select count(*) from ${moved}`,
      ...(table.hasTriggers ? [sql`select count(*) from ${moved} where outcome like '%x%'`, ...kept] : []),
    ],
    async confirm([journalled = 0, updated = 0, astray, ...keptRows]) {
      ledger.effects.wrote(table, "updated", updated);
      if (!table.hasTriggers) return;
      for (const [n, { declaration }] of moves.entries())
        if (declaration) ledger.kept(declaration.key, keptRows[n] ?? 0);
      // An AFTER trigger's work shows only in a fresh query.
      const found = await plan.count(findJournalled(section, [{ table }], holdsMoved(section, ids)));
      if (astray !== 0 || found !== journalled) throw rewritten(table);
    },
  };
  return [write];
}

/** The rows with a note that stay: each is journalled with its old and its new values. */
export async function editRows(plan: Plan, ledger: Ledger, table: Table): Promise<Write[]> {
  if (!plan.hasNotes(table) || plan.changing(table).length === 0) return [];
  const sums = plan.layout
    .declarationsOf(table)
    .flatMap((declaration) => Object.entries(foldOf(declaration)))
    .flatMap(([name, how]) => (how === "sum" ? name : []));
  const section = { ...sectionOf(ledger, table, "changed", await keyOf(plan, table)), details: { sums } };
  const { queries, counts, edited, values } = editing(plan, table);
  const journal = queryName(table, "changes");
  const write: Write = {
    table,
    queries: [
      ...queries(entryOf([...section.columns.map(valuesOf("t")), values("old"), values("new")])),
      sql`${journal} as (${writeSection(section, ledger.secondaryId, sql`select entry from ${edited}`)})`,
    ],
    counts,
    async confirm([wanted, updated = 0, intact]) {
      ledger.effects.wrote(table, "updated", updated);
      if (intact !== wanted || (await countUndone(plan, table)) > 0) throw rewritten(table);
    },
  };
  return [write];
}
