import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { comparable, findRows } from "../map/find-rows";
import type { Person } from "../map/held-values";
import { covers, type TableShape } from "../map/read-catalogue";
import { allOf, anyOf, columnOf, listOf, type RowValues, tableSql, valuesOf } from "../map/row-sql";
import { type Relation, sourcesOf, type UserTable } from "../map/user-table";
import { whereSql } from "../map/value-sql";
import { overlap, type Reference } from "./references";
import { exists, isPointedAt, RowSet } from "./row-set";

/** A `through` or `referencedBy` declaration's relation. The other kinds need only the people. */
const followed = ({ finder }: UserTable): Relation | undefined =>
  finder.by === "through" || finder.by === "referencedBy" ? finder : undefined;

/**
 * Every row that an erasure has found. It also keeps the keys by which the person's rows lead to others, so that a
 * row is found even after its parent has gone, as a copy that a trigger makes on the way would need.
 */
export class FoundRows {
  readonly sets: RowSet[];
  /** For each relation that has any, the temporary table of the other table's keys. */
  private readonly leads = new Map<UserTable, SQL>();

  constructor(
    readonly tx: Transaction,
    readonly tables: UserTable[],
    readonly people: Person[],
    readonly references: Reference[],
  ) {
    const firsts = tables.filter((table) => tables.find(({ oid }) => oid === table.oid) === table);
    this.sets = firsts.map(
      (first) => new RowSet([first, ...tables.filter((table) => table.oid === first.oid && table !== first)]),
    );
  }

  /** The set that holds rows of this table, if any were found. */
  setOf(shape: TableShape): RowSet | undefined {
    const filled = this.sets.filter(({ found }) => found.size > 0);
    return (
      filled.find(({ table }) => table.oid === shape.oid) ?? filled.find(({ table }) => covers(table, shape))
    );
  }

  /** Whether the declaration finds the row as it is now. */
  finds(table: UserTable, row: RowValues): SQL {
    const [relation, leads] = [followed(table), this.leads.get(table)];
    if (!relation) return findRows(table, this.people, row);
    if (!leads) return sql`false`;
    const { here, there } = comparable(table, relation, { here: row, there: valuesOf("lead") });
    return sql`((${here}) in (select ${there} from ${leads} lead) and ${whereSql(table, table.where, row)})`;
  }

  /** Adds what these tables' declarations find now, and what that leads to. Returns the sets that grew. */
  async search(sets: RowSet[], { again }: { again: boolean }): Promise<Set<RowSet>> {
    const grown = new Set<RowSet>();
    // The lock on a user's row keeps new rows from referring to it, so it comes first.
    const waiting = new Set(
      sets
        .flatMap(({ declarations }) => declarations)
        .sort((one, other) => +other.keepsBothRows - +one.keepsBothRows),
    );
    for (const table of waiting) {
      waiting.delete(table);
      const set = this.sets.find(({ declarations }) => declarations.includes(table));
      if (!set || !(await this.add(set, table, again))) continue;
      grown.add(set);
      for (const dependent of this.dependentsOf(table)) waiting.add(dependent);
    }
    return grown;
  }

  async drop(): Promise<void> {
    const created = [
      ...this.sets.flatMap((set) => (set.found.size > 0 ? set.entries : [])),
      ...this.leads.values(),
    ];
    if (created.length > 0) await this.tx.execute(sql`drop table ${listOf(created)}`);
  }

  private dependentsOf(source: UserTable): UserTable[] {
    return this.tables.filter((table) => followed(table)?.sources.includes(source));
  }

  private async leadsOf(table: UserTable, { shape, columns }: Relation): Promise<SQL> {
    const known = this.leads.get(table);
    if (known) return known;
    const name = sql`pg_temp.${sql.identifier(`keyfold leads ${this.leads.size}`)}`;
    await this.tx.execute(sql`create temporary table ${name} on commit drop as
      select ${listOf(columns.map(({ there }) => columnOf("t", there)))} from ${tableSql(shape)} t with no data`);
    this.leads.set(table, name);
    return name;
  }

  /** A row that `referencedBy` will spare, because another's row points at it too, takes nothing with it. */
  private willBeShared(table: UserTable): SQL {
    if (!isPointedAt(table)) return sql`false`;
    const tests = this.references
      .filter(({ parent }) => overlap(parent, table))
      .flatMap((reference) => {
        const declared = this.tables.filter((each) => covers(each, reference.child));
        if (declared.some((each) => sourcesOf(each).has(table))) return [];
        const theirs = declared
          .filter(({ erase }) => erase === "delete" || erase === "anonymise")
          .map((each) => findRows(each, this.people, "referrer"));
        return sql`exists (select from ${tableSql(reference.child)} referrer
          where ${reference.test(valuesOf("referrer"), valuesOf("t"))} and ${anyOf(theirs)} is not true)`;
      });
    return anyOf(tests);
  }

  /** For each dependent: the columns that it follows from a new row, and the statement that notes them. */
  private async followUp(table: UserTable): Promise<{ columns: SQL; noting: SQL; leads: SQL }[]> {
    const steps = [];
    for (const [n, dependent] of this.dependentsOf(table).entries()) {
      const relation = followed(dependent);
      if (!relation) continue;
      const leads = await this.leadsOf(dependent, relation);
      const named = relation.columns.map(({ there }, place) => ({
        there,
        as: sql.identifier(`lead ${n} ${place}`),
      }));
      const follows = sql.identifier(`follows ${n}`);
      const test = sql`${whereSql(table, relation.where, valuesOf("t"))} and not ${this.willBeShared(table)}`;
      steps.push({
        leads,
        columns: listOf([
          ...named.map(({ there, as }) => sql`${columnOf("t", there)} as ${as}`),
          sql`${test} as ${follows}`,
        ]),
        noting: sql`${sql.identifier(`noted ${n}`)} as (
          insert into ${leads} select ${listOf(named.map(({ as }) => sql`${as}`))} from fresh where ${follows})`,
      });
    }
    return steps;
  }

  /** Flags the rows that one declaration finds and had not found before. False if there are none. */
  private async add(set: RowSet, table: UserTable, again: boolean): Promise<boolean> {
    if (followed(table) && !this.leads.has(table)) return false;
    // The erasure's own writes may carry a row from one `where` of a column into another. Its first fate stands.
    const settled = set.foundBy(
      (other) =>
        other === table ||
        (again && other.userColumn === table.userColumn && other.finder.by === table.finder.by),
    );
    const isNew = sql`not exists (select from ${set.entries} entry where ${set.isEntryOf()} and ${settled})`;
    const rows = sql`${tableSql(table)} t where ${allOf([this.finds(table, valuesOf("t")), ...(set.found.size > 0 ? [isNew] : [])])}`;
    if (!(await exists(this.tx, rows))) return false;

    if (set.found.size === 0) await set.create(this.tx);
    set.found.add(table);
    const steps = await this.followUp(table);
    const sameKey = allOf(
      set.keyNames.map((name) => sql`${columnOf("entry", name)} = ${columnOf("fresh", name)}`),
    );
    const flags = [...set.declarations.map((each) => each === table), false, false].map((flag) =>
      sql.raw(String(flag)),
    );
    const locking = table.erase === "keep" || table.erase === "block" ? sql`` : sql`for update of t`;
    await this.tx.execute(sql`
      with ${listOf([
        sql`fresh as materialized (select ${listOf([set.selectKey(), ...steps.map(({ columns }) => columns)])} from ${rows} ${locking})`,
        sql`flagged as (update ${set.entries} entry set ${sql.identifier(set.flagName(table))} = true from fresh where ${sameKey})`,
        ...steps.map(({ noting }) => noting),
      ])}
      insert into ${set.entries} select ${listOf([...set.keyNames.map((name) => columnOf("fresh", name)), ...flags])}
      from fresh where not exists (select from ${set.entries} entry where ${sameKey})`);
    await this.tx.execute(sql`analyze ${listOf([set.entries, ...steps.map(({ leads }) => leads)])}`);
    return true;
  }
}
