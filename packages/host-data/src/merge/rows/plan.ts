import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { readCounts } from "../../map/count-rows";
import { requireColumn } from "../../map/read-catalogue";
import { anyOf, columnOf, listOf, nameOf, type RowValues, valuesOf } from "../../map/row-sql";
import { typed } from "../../map/value-sql";
import { type Constraints, readConstraints } from "./constraints";
import { type Layout, rowsOf, storedColumns, type Table } from "./layout";
import { matches, type Move } from "./move";
import { notMovable } from "./not-movable";

/** `collided` and `displaced` rows are set aside. A `left` row stays, though its dependents pass to a survivor. */
export type Fate = "collided" | "displaced" | "left";

/** Why a row has edits, where that matters later. */
export type Reason = "passed" | "combined" | "reordered" | "pinned" | "undone";

/** What to note about each row of a query that gives `part` and `tid`. */
export interface Note {
  rows: SQL;
  /** New values, which may read the query's row as `found`. */
  edits?: Map<string, SQL>;
  fate?: Fate;
  /** Whether the query gives `survivor_part` and `survivor_tid`. */
  survivor?: boolean;
  reason?: Reason;
}

export const planRowsSql = sql`pg_temp.merge_plan`;
const noteAlias = (alias: string): string => `${alias} note`;

/** The plan's note on the row under `alias`, which `Plan.source` or `Plan.noted` put in the query. */
export const noteOf = (alias: string): RowValues => valuesOf(noteAlias(alias));
export const isSetAside = (alias: string): SQL => sql`(${noteOf(alias)("fate")} <> 'left') is true`;
export const hasReason = (alias: string, reason: Reason): SQL =>
  sql`(${reason}::text = any(${noteOf(alias)("reasons")})) is true`;
export const addressOf = (alias: string): SQL =>
  sql`${columnOf(alias, "tableoid")} as part, ${columnOf(alias, "ctid")} as tid`;
export const isAt = (alias: string, part: SQL, tid: SQL): SQL =>
  sql`${columnOf(alias, "tableoid")} = ${part} and ${columnOf(alias, "ctid")} = ${tid}`;

/** Reads the generated columns of a row from its others. */
export function withGenerated(table: Table, row: RowValues): RowValues {
  return (name) => {
    const expression = Object.hasOwn(table.expressions, name) && table.expressions[name];
    if (!expression) return row(name);
    const stored = storedColumns(table).map((each) => sql`${row(each)} as ${sql.identifier(each)}`);
    return sql`(select (${sql.raw(expression)})::${sql.raw(requireColumn(table, name).type)}
      from (select ${listOf(stored)}) as ${sql.identifier(table.table)})`;
  };
}

/**
 * What one round of writes will do. Most rows only take part in a move. Any other has a note, kept in Postgres by
 * the row's physical address, so that a table needs no key and the server no memory.
 */
export class Plan {
  private readonly notes = new Map<Table, { count: number; edited: Set<string>; fates: Set<Fate> }>();
  private readonly constraints = new Map<Table, Constraints>();

  private constructor(
    readonly tx: Transaction,
    readonly layout: Layout,
    readonly moves: Move[],
    private readonly locking: boolean,
  ) {}

  /** With `locking`, each noted row is locked, which keeps other writers and new dependents away. */
  static async open(tx: Transaction, layout: Layout, moves: Move[], locking: boolean): Promise<Plan> {
    // Compiling these wide, short-lived statements would take longer than running them.
    await tx.execute(sql`set local jit = off`);
    await tx.execute(sql`drop table if exists ${planRowsSql}`);
    await tx.execute(sql`create temporary table merge_plan (part oid, tid tid, relation oid, edits jsonb, fate text,
      survivor_part oid, survivor_tid tid, reasons text[], primary key (part, tid)) on commit drop`);
    await tx.execute(sql`analyze ${planRowsSql}`);
    return new Plan(tx, layout, moves, locking);
  }

  /** The tables in which something changes, in the order in which the plan came to them. */
  get tables(): Table[] {
    return [...new Set([...this.moves.map(({ table }) => table), ...this.notes.keys()])];
  }

  movesIn(table: Table): Move[] {
    return this.moves.filter((move) => move.table === table);
  }

  /** Grows whenever the plan for the table changes. */
  revision(table: Table): number {
    return this.movesIn(table).length + (this.notes.get(table)?.count ?? 0);
  }

  hasNotes(table: Table): boolean {
    return this.notes.has(table);
  }

  /** The columns to which a note gives a value. */
  edited(table: Table): string[] {
    return [...(this.notes.get(table)?.edited ?? [])];
  }

  has(table: Table, ...fates: Fate[]): boolean {
    return fates.some((fate) => this.notes.get(table)?.fates.has(fate));
  }

  /** The columns that may change in some row, without the generated ones. */
  changing(table: Table): string[] {
    const moved = this.movesIn(table).map(({ column }) => column);
    return [...new Set([...moved, ...this.edited(table)])];
  }

  mayChange(table: Table, columns: string[]): boolean {
    const changing = this.changing(table);
    const isGenerated = (name: string): boolean =>
      changing.length > 0 && Object.hasOwn(table.expressions, name);
    return columns.some((name) => changing.includes(name) || isGenerated(name));
  }

  async constraintsOf(table: Table): Promise<Constraints> {
    const found = this.constraints.get(table) ?? (await readConstraints(this.tx, table));
    this.constraints.set(table, found);
    return found;
  }

  /** For a FROM clause: every row of the table, with its note if it has one. */
  source(table: Table, alias: string, join = sql`left join`): SQL {
    const note = noteOf(alias);
    return sql`(${rowsOf(table)} ${sql.identifier(alias)} ${join} ${planRowsSql} ${sql.identifier(noteAlias(alias))}
      on ${isAt(alias, note("part"), note("tid"))} and ${note("relation")} = ${table.oid}::oid)`;
  }

  /** For a FROM clause: the rows that have a note. */
  noted(table: Table, alias: string): SQL {
    return this.source(table, alias, sql`join`);
  }

  isMoving(table: Table, alias: string, among: (move: Move) => unknown = () => true): SQL {
    return anyOf(
      this.movesIn(table)
        .filter(among)
        .map((move) => matches(move, valuesOf(alias))),
    );
  }

  /**
   * Runs `select` over the rows that the plan changes and keeps. It is given the rest of a query, from its FROM
   * clause to an open WHERE clause. Two such queries are joined, as one with OR could use no index.
   */
  touched(table: Table, alias: string, select: (from: SQL) => SQL): SQL {
    const noted = select(sql`${this.noted(table, alias)} where not ${isSetAside(alias)}`);
    if (this.movesIn(table).length === 0) return noted;
    const moving = sql`${this.isMoving(table, alias)} and ${noteOf(alias)("tid")} is null`;
    return sql`(${noted}) union all (${select(sql`${this.source(table, alias)} where ${moving}`)})`;
  }

  /** As for `touched`: the rows that the plan leaves as they are. */
  untouched(table: Table, alias: string): SQL {
    return sql`${this.source(table, alias)}
      where ${noteOf(alias)("tid")} is null and ${this.isMoving(table, alias)} is not true`;
  }

  /** The row as the moves alone would leave it. */
  moved(table: Table, alias: string): RowValues {
    const row = valuesOf(alias);
    return (name) => {
      const cases = this.movesIn(table)
        .filter(({ column }) => column === name)
        .map((move) => sql`when ${matches(move, row)} then ${typed(requireColumn(table, name), move.to)}`);
      return cases.length > 0 ? sql`(case ${sql.join(cases, sql` `)} else ${row(name)} end)` : row(name);
    };
  }

  /** The row as the plan would leave it. */
  after(table: Table, alias: string): RowValues {
    const [moved, edits] = [this.moved(table, alias), noteOf(alias)("edits")];
    return withGenerated(table, (name) => {
      if (!this.notes.get(table)?.edited.has(name)) return moved(name);
      const edited = typed(requireColumn(table, name), sql`(${edits} ->> ${name}::text)`);
      return sql`(case when ${edits} ? ${name}::text then ${edited} else ${moved(name)} end)`;
    });
  }

  /** Whether any of these columns of the row would change. Text is compared, since not every type has equality. */
  differs(table: Table, alias: string, columns: string[]): SQL {
    const after = this.after(table, alias);
    return anyOf(
      columns
        .filter((name) => this.mayChange(table, [name]))
        .map((name) => sql`${after(name)}::text collate "C" is distinct from ${columnOf(alias, name)}::text`),
    );
  }

  /** Adds to the rows' notes, and returns how many rows that was. */
  async note(table: Table, note: Note): Promise<number> {
    const rows = await this.writeNote(table, note);
    if (rows === 0) return 0;
    const noted = this.notes.get(table) ?? { count: 0, edited: new Set(), fates: new Set() };
    this.notes.set(table, { ...noted, count: noted.count + 1 });
    for (const name of note.edits?.keys() ?? []) noted.edited.add(name);
    if (note.fate) noted.fates.add(note.fate);
    await this.tx.execute(sql`analyze ${planRowsSql}`);
    return rows;
  }

  private async writeNote(table: Table, { rows, edits, fate, survivor, reason }: Note): Promise<number> {
    const values = [...(edits ?? [])].map(
      ([name, value]) => sql`jsonb_build_object(${name}::text, (${value})::text)`,
    );
    const survivors = survivor ? sql`survivor_part, survivor_tid` : sql`null::oid, null::tid`;
    const wanted = sql`select part, tid from found ${survivor ? sql`union select ${survivors} from found` : sql``}`;
    const locked = sql`select from ${rowsOf(table)} t join wanted on ${isAt("t", sql`wanted.part`, sql`wanted.tid`)} for update of t`;
    const missed = this.locking
      ? sql`(select count(*) from wanted) - (select count(*) from (${locked}) locked)`
      : sql`0`;
    const statement = [
      sql`found as materialized (select distinct on (part, tid) * from (${rows}) found)`,
      sql`wanted as (${wanted})`,
      sql`missed as materialized (select ${missed} as rows)`,
      sql`written as (insert into ${planRowsSql} as old
        select part, tid, ${table.oid}::oid, ${sql.join([sql`'{}'::jsonb`, ...values], sql` || `)}, ${fate ?? null}::text,
          ${survivors}, array[${reason ?? null}::text] from found where (select rows from missed) = 0
        on conflict (part, tid) do update set edits = old.edits || excluded.edits, reasons = old.reasons || excluded.reasons,
          fate = coalesce(excluded.fate, old.fate), survivor_part = coalesce(excluded.survivor_part, old.survivor_part),
          survivor_tid = coalesce(excluded.survivor_tid, old.survivor_tid) returning 1)`,
    ];
    // A row that the host app changed between being found and being locked has a new address, and is judged again.
    for (let tries = 0; tries < 10; tries++) {
      const counts = [sql`select count(*) from written`, sql`select rows from missed`];
      const [written = 0, changed] = await readCounts(this.tx, counts, statement);
      if (changed === 0) return written;
    }
    throw notMovable(nameOf(table), "its rows kept changing while they were being locked. Try again.");
  }

  /** Brings the notes' addresses up to date, since a trigger or a cascade may have updated a row in the meantime. */
  async relocate(table: Table): Promise<void> {
    if (!this.hasNotes(table)) return;
    await this.tx.execute(sql`update ${planRowsSql} note set tid = currtid2(part::regclass::text, tid)
      where relation = ${table.oid}::oid
        and not exists (select from ${rowsOf(table)} t where ${isAt("t", sql`note.part`, sql`note.tid`)})`);
  }

  async count(rows: SQL): Promise<number> {
    const [found = 0] = await readCounts(this.tx, [sql`select count(*) from (${rows}) counted`]);
    return found;
  }

  async finds(rows: SQL): Promise<boolean> {
    return (await this.count(rows)) > 0;
  }
}
