import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { TableShape } from "../map/read-catalogue";
import { tableSql } from "../map/table-sql";

export type Fate = "displaced" | "collided";

/** Whether the row under `alias` is to be set aside: at all, or for that cause. */
export function isMarked(alias: string, fate?: Fate): SQL {
  const row = sql.identifier(alias);
  return sql`exists (select from pg_temp.merge_marks mark
    where mark.part = ${row}.tableoid and mark.tid = ${row}.ctid ${fate ? sql`and mark.fate = ${fate}` : sql``})`;
}

/**
 * The rows to set aside, kept in Postgres by physical address, so that a table needs no key and the server no
 * memory. The engine locks each row as it marks it, which holds its address still and keeps new dependents out.
 */
export class Marks {
  private readonly tables: Record<Fate, Map<number, { shape: TableShape; rows: number }>> = {
    displaced: new Map(),
    collided: new Map(),
  };

  private constructor(
    readonly tx: Transaction,
    private readonly locking: boolean,
  ) {}

  static async open(tx: Transaction, { locking }: { locking: boolean }): Promise<Marks> {
    await tx.execute(sql`drop table if exists pg_temp.merge_marks`);
    await tx.execute(
      sql`create temporary table merge_marks (part oid, tid tid, fate text, primary key (part, tid)) on commit drop`,
    );
    return new Marks(tx, locking);
  }

  /** Marks the unmarked rows that match, where the table is named `t`. Returns how many. */
  async add(shape: TableShape, fate: Fate, matching: SQL): Promise<number> {
    const { count } = await this.tx.execute(sql`
      insert into pg_temp.merge_marks select t.tableoid, t.ctid, ${fate} from ${tableSql(shape)} t
      where ${matching} and not ${isMarked("t")} ${this.locking ? sql`for update of t` : sql``}`);
    if (count === 0) return 0;
    this.tables[fate].set(shape.oid, { shape, rows: (this.tables[fate].get(shape.oid)?.rows ?? 0) + count });
    await this.tx.execute(sql`analyze pg_temp.merge_marks`);
    return count;
  }

  /** The tables that have marked rows. */
  list(fate?: Fate): { shape: TableShape; rows: number }[] {
    return fate ? [...this.tables[fate].values()] : [...this.list("displaced"), ...this.list("collided")];
  }

  countIn(oid: number, fate?: Fate): number {
    return this.list(fate).reduce((sum, { shape, rows }) => sum + (shape.oid === oid ? rows : 0), 0);
  }
}
