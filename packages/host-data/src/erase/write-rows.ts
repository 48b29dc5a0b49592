import { databaseFailure } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { columnOf, listOf, tableSql } from "../map/row-sql";
import { explainRefusal } from "./explain-refusal";
import type { FoundRows } from "./found-rows";
import { holdRows } from "./hold-rows";
import type { Ledger } from "./ledger";
import type { NewValues } from "./new-values";
import { overlap } from "./references";
import { deletes, exists, type RowSet } from "./row-set";
import { planUpdate, updateSql } from "./update-rows";
import { rewritesKey } from "./write-order";

interface Statement {
  set: RowSet;
  kind: "deleted" | "updated";
  change: SQL;
  /** Whether it changes the rows' keys, which their entries must then follow. */
  rekeys: boolean;
}

const alreadyModified = "27000";

const deleteSql = (set: RowSet, rows: SQL): SQL =>
  sql`delete from ${tableSql(set.table)} t using ${set.entries} entry where ${set.isEntryOf()} and ${rows}`;

/** Carries out the fates of the rows that were found, one table or one circle of tables at a time. */
export class RowWriter {
  private readonly updatedBefore = new Set<RowSet>();

  constructor(
    private readonly found: FoundRows,
    private readonly newValues: NewValues,
    private readonly ledger: Ledger,
  ) {}

  /** Whether a row is still there that should be gone, or still lacks a value that it should have. */
  async hasWork(set: RowSet): Promise<boolean> {
    return (await this.deletion(set)).length > 0 || (await this.update(set)).length > 0;
  }

  async write(group: RowSet[]): Promise<void> {
    // A key and the rows that refer to it can only change together.
    const ties = this.found.references.filter(
      (reference) =>
        group.some((set) => rewritesKey(set, reference)) &&
        group.some(({ table }) => overlap(table, reference.child)),
    );
    const isTied = ({ table }: RowSet): boolean =>
      ties.some(({ child, parent }) => overlap(table, child) || overlap(table, parent));
    // A row that is spared may need others in turn, unless its new values let go of them.
    for (let spared = true; spared;) {
      for (const set of group.filter((each) => !isTied(each))) await this.run(await this.update(set));
      spared = false;
      for (const set of group) spared ||= (await holdRows(this.found, set)) > 0;
    }
    const statements: Statement[] = [];
    for (const set of group)
      statements.push(...(await this.deletion(set)), ...(isTied(set) ? await this.update(set) : []));
    await this.run(statements);
  }

  private async deletion(set: RowSet): Promise<Statement[]> {
    if (!set.has(deletes) || !(await exists(this.found.tx, sql`${set.rows} where ${set.isDoomed()}`)))
      return [];
    return [{ set, kind: "deleted", change: deleteSql(set, set.isDoomed()), rekeys: false }];
  }

  private async update(set: RowSet): Promise<Statement[]> {
    const update = await planUpdate(set, this.found.tables, this.newValues);
    if (!update) return [];
    // The test for a new value is lenient, so the first time every row is written.
    const rows = this.updatedBefore.has(set) ? update.isPending : update.applies;
    if (!(await exists(this.found.tx, sql`${set.rows} where ${rows}`))) return [];
    const rekeys = set.byAddress || set.key.some((name) => update.columns.includes(name));
    return [{ set, kind: "updated", change: updateSql(set, update, rows), rekeys }];
  }

  private async run(statements: Statement[]): Promise<void> {
    const [first] = statements;
    if (!first) return;
    try {
      const isPlain = statements.length === 1 && !first.rekeys;
      const counts = isPlain ? [await this.runAlone(first)] : await this.runTogether(statements);
      for (const [place, { set, kind }] of statements.entries()) {
        this.ledger.mean(set.table.oid, kind, counts[place] ?? 0);
        if (kind === "updated") this.updatedBefore.add(set);
      }
    } catch (error) {
      const sets = [...new Set(statements.map(({ set }) => set))];
      throw explainRefusal(error, sets, { updating: statements.every(({ kind }) => kind === "updated") });
    }
  }

  /** A BEFORE trigger that changes other rows of its own table makes Postgres refuse all but one row at a time. */
  private async runAlone({ set, change }: Statement): Promise<number> {
    const { tx } = this.found;
    if (!set.table.hasBeforeTriggers) return (await tx.execute(change)).count;
    await this.ledger.book("erasure");
    try {
      return await tx.transaction(async (attempt) => (await attempt.execute(change)).count);
    } catch (error) {
      if (databaseFailure(error)?.code !== alreadyModified) throw error;
      await this.ledger.book();
    }
    // Later rows tend to refer to earlier ones.
    const newestFirst = listOf(set.keyNames.map((name) => sql`${sql.identifier(name)} desc`));
    await tx.execute(
      sql`declare erased_rows no scroll cursor for select ctid::text as place from ${set.entries} order by ${newestFirst}`,
    );
    let rows = 0;
    for (let more = true; more;) {
      const batch = await tx.execute<{ place: string }>(sql`fetch 1000 from erased_rows`);
      for (const { place } of batch)
        rows += (await tx.execute(sql`${change} and entry.ctid = ${place}::text::tid`)).count;
      more = batch.length > 0;
    }
    await tx.execute(sql`close erased_rows`);
    return rows;
  }

  /** Postgres checks foreign keys at the end of a statement, so tables in a circle can only change in one. */
  private async runTogether(statements: Statement[]): Promise<number[]> {
    const steps = statements.flatMap(({ set, change, rekeys }, n) => {
      const changed = `changed ${n}`;
      const step = sql`${sql.identifier(changed)} as (${change} returning entry.ctid as place, ${set.selectKey()})`;
      const newKey = listOf(
        set.keyNames.map((name) => sql`${sql.identifier(name)} = ${columnOf(changed, name)}`),
      );
      const following = sql`${sql.identifier(`followed ${n}`)} as (update ${set.entries} entry set ${newKey}
        from ${sql.identifier(changed)} where entry.ctid = ${columnOf(changed, "place")})`;
      return rekeys ? [step, following] : [step];
    });
    const counts = statements.map((_, n) => sql`(select count(*) from ${sql.identifier(`changed ${n}`)})`);
    const [result] = await this.found.tx.execute<{ counts: number[] }>(
      sql`with ${listOf(steps)} select to_json(array[${listOf(counts)}]) as counts`,
    );
    return result?.counts ?? [];
  }
}
