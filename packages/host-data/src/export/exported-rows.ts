import { type Executor, mergeJournal, setAsideKinds } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { findRows, leadsTo } from "../map/find-rows";
import { readForeignKeys } from "../map/foreign-keys";
import type { Person } from "../map/held-values";
import { canMatch, inLayout, type Layout, readLayouts } from "../map/journal-layouts";
import { type Column, covers, readHeirs, requireColumn, type TableShape } from "../map/read-catalogue";
import type { Registry } from "../map/registry";
import { anyOf, asTypeOf, columnOf, listOf, nameOf, tableSql, valuesOf } from "../map/row-sql";
import { namesPerson, type UserTable } from "../map/user-table";
import { whereSql } from "../map/value-sql";

export interface Field {
  name: string;
  baseType: string;
  value: SQL;
}

/** What becomes one JSON file and one CSV file. */
export interface Dataset {
  /** Its path in the ZIP file, without an extension. */
  path: string;
  label: string;
  /** The declared table that it comes from, with its schema. */
  table?: string;
  fields: Field[];
  /** A table and its `where` clause. */
  source: SQL;
  order: SQL[];
}

interface Exporting extends Pick<Registry, "tables" | "problems"> {
  people: Person[];
  /** Columns that hold an operator's id, each as its table's oid and its name. */
  operatorColumns: Set<string>;
}

const row = valuesOf("t");

function fileName(table: UserTable, { tables }: Exporting, shape: TableShape = table): string {
  const { own, userColumn, ordinal, appUsers } = table;
  const needsColumn = !appUsers && tables.filter(({ oid }) => oid === table.oid).length > 1;
  const parts = [
    own || shape.schema === "public" ? "" : shape.schema,
    shape.table,
    needsColumn ? userColumn : "",
    ordinal > 1 && !appUsers ? String(ordinal) : "",
  ];
  const name = parts
    .filter(Boolean)
    .join("-")
    .replace(/[^\p{L}\p{N}_-]+/gu, "_");
  return own ? name : `app/${name}`;
}

/** The other party to a row, such as a message's recipient, is someone else's data. */
function withoutOthers(table: UserTable, name: string, held: Column[], exporting: Exporting): SQL {
  const { tables, problems, people } = exporting;
  if (namesPerson(table) && name === table.userColumn) return row(name);
  const isHeld = (column: string): boolean => held.some((each) => each.name === column);
  const naming = tables.filter(
    (each) => each.oid === table.oid && each.userColumn === name && namesPerson(each),
  );
  // In a type-and-id pair, the column names a person only in some rows.
  const others = naming.map((each) => {
    const applies = canMatch(each, isHeld) ? whereSql(each, each.where, row) : sql`true`;
    return { applies, isTheirs: sql`${applies} and ${leadsTo(each, people, row)}` };
  });
  if (
    problems.some(
      (problem) => problem.kind === "undeclared" && problem.table === table.name && problem.column === name,
    )
  ) {
    const ids = people.flatMap(({ userId, appUser }) => [userId, ...(appUser === null ? [] : [appUser])]);
    others.push({ applies: sql`true`, isTheirs: sql`${row(name)}::text in ${ids}` });
  }
  if (others.length === 0) return row(name);
  return sql`(case when ${anyOf(others.map(({ isTheirs }) => isTheirs))}
    or ${anyOf(others.map(({ applies }) => applies))} is not true then ${row(name)} end)`;
}

function describe(table: UserTable, exporting: Exporting, from: { rows: SQL; columns: Column[] }): Dataset {
  const omitted = typeof table.export === "object" ? table.export.omit : [];
  const fields = from.columns
    .filter(({ name }) => !omitted.includes(name) && !exporting.operatorColumns.has(`${table.oid} ${name}`))
    .filter(({ name, baseType }) => !table.own || (baseType !== "bytea" && !name.endsWith("hash")))
    .map(({ name, baseType }) => ({
      name,
      baseType,
      value: withoutOthers(table, name, from.columns, exporting),
    }));
  return {
    path: fileName(table, exporting),
    label: table.label,
    table: table.name,
    fields,
    source: sql`${from.rows} t where ${findRows(table, exporting.people, row)}`,
    order: table.primaryKey
      .filter((key) => from.columns.some(({ name }) => name === key))
      .map((key) => columnOf("t", key)),
  };
}

/** The journal holds other people's rows too, and lacks any column that was added since or is computed. */
function describeSetAside(table: UserTable, layouts: Layout[], exporting: Exporting): Dataset[] {
  const isStored = (name: string): boolean =>
    table.columns.some((column) => column.name === name && !column.generated);
  return layouts
    .filter(
      ({ declarations, kind }) => declarations.includes(table) && setAsideKinds.some((each) => each === kind),
    )
    .filter(({ columns }) => canMatch(table, (name) => columns.includes(name) && isStored(name)))
    .map((layout) => {
      const held = layout.columns.filter(isStored);
      const values = held.map(
        (name) =>
          sql`${asTypeOf(table, name, sql`(entry ->> ${layout.columns.indexOf(name)}::int)`)} as ${sql.identifier(name)}`,
      );
      const rows = sql`(select ${listOf(values)} from (
        select jsonb_array_elements(${mergeJournal.entries}) as entry from ${mergeJournal} where ${inLayout(layout)}) entries)`;
      const dataset = describe(table, exporting, {
        rows,
        columns: held.map((name) => requireColumn(table, name)),
      });
      return { ...dataset, path: `${dataset.path}-set-aside`, label: `${table.label}, set aside by a merge` };
    });
}

/** A query of a table reads the rows of those that inherit from it, but not the columns that they add. */
function describeHeirs(table: UserTable, heirs: TableShape[], exporting: Exporting): Dataset[] {
  const isDeclared = (heir: TableShape): boolean => exporting.tables.some(({ oid }) => oid === heir.oid);
  return heirs
    .filter((heir) => covers(table, heir) && !isDeclared(heir) && heir.columns.length > table.columns.length)
    .map((heir) => ({
      ...describe(table, exporting, { rows: sql`only ${tableSql(heir)}`, columns: heir.columns }),
      path: fileName(table, exporting, heir),
      label: `${table.label} (${heir.table})`,
    }));
}

async function readOperatorColumns(executor: Executor): Promise<Set<string>> {
  const keys = (await readForeignKeys(executor)).filter(
    ({ parent }) => nameOf(parent) === "keyfold.operators",
  );
  return new Set(keys.flatMap(({ child, columns }) => columns.map((pair) => `${child.oid} ${pair.child}`)));
}

/** The queries for one person's rows in every declared table, and for those of theirs that merges set aside. */
export async function listExportedRows(
  executor: Executor,
  { tables, problems }: Pick<Registry, "tables" | "problems">,
  people: Person[],
): Promise<Dataset[]> {
  const exporting = { tables, problems, people, operatorColumns: await readOperatorColumns(executor) };
  const exported = tables.filter((table) => table.owns && table.export !== false);
  const [layouts, heirs] = [await readLayouts(executor, exported), await readHeirs(executor, exported)];

  const datasets = exported.map((table) =>
    describe(table, exporting, { rows: tableSql(table), columns: table.columns }),
  );
  for (const table of exported)
    for (const extra of [
      ...describeHeirs(table, heirs, exporting),
      ...describeSetAside(table, layouts, exporting),
    ])
      if ((await executor.execute(sql`select 1 from ${extra.source} limit 1`)).length > 0)
        datasets.push(extra);
  return datasets.filter(({ fields }) => fields.length > 0);
}
