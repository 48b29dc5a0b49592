import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { type ForeignKey, refersTo } from "../map/foreign-keys";
import type { TableShape } from "../map/read-catalogue";
import { asTypeOf, columnOf, listOf, type RowValues, valuesOf } from "../map/row-sql";
import { tableSql } from "../map/table-sql";
import { findMoved } from "./find-moved";
import type { Section } from "./journal";
import type { MergePair } from "./merge-pair";
import { holds } from "./table-move";

const isAt = (alias: string): SQL =>
  sql`back.part = ${sql.identifier(alias)}.tableoid and back.tid = ${sql.identifier(alias)}.ctid`;

const returns = (alias: string, column: string): SQL =>
  sql`exists (select from pg_temp.merge_returns back where ${isAt(alias)} and back.user_column = ${column})`;

/** The rows that a reversal gives back to the secondary, and in which columns. Each is locked as it is found. */
export class ReturningRows {
  private readonly tables = new Map<number, { shape: TableShape; columns: Set<string> }>();

  private constructor(
    private readonly tx: Transaction,
    private readonly pair: MergePair,
  ) {}

  static async find(
    tx: Transaction,
    pair: MergePair,
    moved: Section[],
    keys: ForeignKey[],
  ): Promise<ReturningRows> {
    await tx.execute(sql`create temporary table merge_returns (
      part oid, tid tid, user_column text, primary key (part, tid, user_column)) on commit drop`);
    const rows = new ReturningRows(tx, pair);
    for (const section of moved) await rows.addJournalled(section);
    while ((await rows.addFollowers(keys)) > 0);
    return rows;
  }

  private async add(shape: TableShape, column: string, matching: SQL): Promise<number> {
    const { count } = await this.tx.execute(sql`
      insert into pg_temp.merge_returns select t.tableoid, t.ctid, ${column} from ${tableSql(shape)} t
      where ${holds(shape, "t", column, this.pair.primaryId)} and ${matching} for no key update of t
      on conflict do nothing`);
    if (count === 0) return 0;
    this.tables.set(shape.oid, { shape, columns: new Set(this.tables.get(shape.oid)?.columns).add(column) });
    await this.tx.execute(sql`analyze pg_temp.merge_returns`);
    return count;
  }

  private async addJournalled(section: Section): Promise<void> {
    const { shape, userColumns } = section;
    const { primaryId } = this.pair;
    // A row that the host app updated between being found and being locked would have a new address, and be missed.
    for (const column of userColumns) {
      await this.tx.execute(sql`select count(*) from (
        select from ${tableSql(shape)} t where ${holds(shape, "t", column, primaryId)} for no key update) locked`);
    }
    for (const [position, column] of userColumns.entries()) {
      const found = sql`select part, tid from (${findMoved(section, primaryId)}) moved
        where substr(changed, ${position + 1}::int, 1) = '1'`;
      await this.add(shape, column, sql`(t.tableoid, t.ctid) in (${found})`);
    }
  }

  /** A row made since, whose key to a returning row includes the owner, cannot stay behind without it. */
  private async addFollowers(keys: ForeignKey[]): Promise<number> {
    let added = 0;
    for (const key of keys) {
      const parent = this.tables.get(key.parent.oid);
      for (const pair of key.columns) {
        if (!parent?.columns.has(pair.parent)) continue;
        const parentReturns = sql`exists (select from ${tableSql(parent.shape)} p
          where ${refersTo(key, valuesOf("t"), valuesOf("p"))} and ${returns("p", pair.parent)})`;
        added += await this.add(key.child, pair.child, parentReturns);
      }
    }
    return added;
  }

  valuesAfter(shape: TableShape, alias: string): RowValues {
    return (column) =>
      this.tables.get(shape.oid)?.columns.has(column)
        ? sql`case when ${returns(alias, column)} then ${asTypeOf(shape, column, this.pair.secondaryId)} else ${columnOf(alias, column)} end`
        : columnOf(alias, column);
  }

  /** One UPDATE for each table. */
  updates(): { shape: TableShape; change: SQL }[] {
    return [...this.tables.values()].map(({ shape, columns }) => {
      const after = this.valuesAfter(shape, "t");
      const change = sql`update ${tableSql(shape)} t
        set ${listOf([...columns].map((column) => sql`${sql.identifier(column)} = ${after(column)}`))}
        where exists (select from pg_temp.merge_returns back where ${isAt("t")})`;
      return { shape, change };
    });
  }
}
