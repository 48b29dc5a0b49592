import { auditLog, type Executor, mergeJournal, users } from "@keyfold/db";
import { inArray, ne, type SQL, sql } from "drizzle-orm";
import type { Config } from "../../../base/config/config";
import { namesAnyOf } from "@keyfold/host-data/erase/forget-in-journals";
import { entriesOf, entryValues, readSections, type Section } from "@keyfold/host-data/merge/journal";
import { readForeignKeys } from "@keyfold/host-data/map/foreign-keys";
import type { UserTable } from "@keyfold/host-data/map/registry";
import { requireFittingRegistry } from "../../../base/tables/registry";
import { listOf, nameOf } from "@keyfold/host-data/map/row-sql";
import { ownedByAny } from "@keyfold/host-data/erase/erase-rows";
import { tableSql } from "@keyfold/host-data/map/table-sql";
import { concernsAccounts, doneBy, safeDetails } from "../activity/own-history";

interface Field {
  name: string;
  baseType: string;
  value: SQL;
}

/** What becomes one JSON file and one CSV file. */
export interface Dataset {
  /** Its path in the ZIP file, without an extension. */
  path: string;
  label: string;
  fields: Field[];
  /** A table and its `where` clause. */
  source: SQL;
  order: SQL[];
}

const column = (name: string): SQL => sql`${sql.identifier(name)}`;
const field = (name: string, baseType: string, value = column(name)): Field => ({ name, baseType, value });

function profile(userIds: string[]): Dataset {
  return {
    path: "profile",
    label: "Profile",
    fields: [
      ...["id", "email", "display_name", "role", "status", "source", "external_id", "language"].map((name) =>
        field(name, "text"),
      ),
      ...["created_at", "email_verified_at", "enrolled_at", "restricted_until"].map((name) =>
        field(name, "timestamptz"),
      ),
    ],
    source: sql`${users} where ${inArray(users.id, userIds)}`,
    order: [column("created_at"), column("id")],
  };
}

function activity(userIds: string[]): Dataset {
  return {
    path: "activity",
    label: "Activity",
    fields: [
      field("at", "timestamptz"),
      field("action", "text"),
      field("by", "text", doneBy(userIds)),
      field("details", "jsonb", safeDetails),
    ],
    source: sql`${auditLog} where ${concernsAccounts(userIds)}`,
    order: [column("at"), column("id")],
  };
}

/** Columns that hold an operator's id, each as its table's oid and its name. */
async function readOperatorColumns(executor: Executor): Promise<Set<string>> {
  const keys = (await readForeignKeys(executor)).filter(
    ({ parent }) => nameOf(parent) === "keyfold.operators",
  );
  return new Set(keys.flatMap(({ child, columns }) => columns.map((pair) => `${child.oid} ${pair.child}`)));
}

function fileName({ own, schema, table, userColumn }: UserTable, declaredTwice: boolean): string {
  const parts = [own || schema === "public" ? "" : schema, table, declaredTwice ? userColumn : ""];
  const name = parts
    .filter(Boolean)
    .join("-")
    .replace(/[^\p{L}\p{N}_-]+/gu, "_");
  return own ? name : `app/${name}`;
}

/** Tables may differ only in letter case or punctuation, which a file system or `fileName` would not tell apart. */
function withUniquePaths(datasets: Dataset[]): Dataset[] {
  const taken = new Set<string>();
  return datasets.map((dataset) => {
    let path = dataset.path;
    for (let copy = 2; taken.has(path.toLowerCase()); copy++) path = `${dataset.path}-${copy}`;
    taken.add(path.toLowerCase());
    return { ...dataset, path };
  });
}

/** Everything that is exported of a person, who may hold several accounts. */
export async function listDatasets(
  executor: Executor,
  config: Config,
  userIds: string[],
): Promise<Dataset[]> {
  // Leaving out a table that was promised would pass an incomplete copy off as whole.
  const { tables, problems } = await requireFittingRegistry(executor, config);
  const operatorColumns = await readOperatorColumns(executor);

  function describe(table: UserTable, rows = tableSql(table)): Dataset {
    const declarations = tables.filter(({ oid }) => oid === table.oid);
    const userColumns = [
      ...declarations.map(({ userColumn }) => userColumn),
      ...problems.filter((problem) => problem.table === table.name).map((problem) => problem.column),
    ];
    const omitted = typeof table.export === "object" ? table.export.omit : [];
    const fields = table.columns
      .filter(({ name }) => !omitted.includes(name) && !operatorColumns.has(`${table.oid} ${name}`))
      .filter(({ name, baseType }) => !table.own || (baseType !== "bytea" && !name.endsWith("hash")))
      .map(({ name, baseType }) => {
        if (!userColumns.includes(name)) return field(name, baseType);
        // The other party to a row, such as a message's recipient, is someone else's data.
        const isTheirs = ownedByAny({ ...table, userColumn: name }, userIds);
        return field(name, baseType, sql`(case when ${isTheirs} then ${column(name)} end)`);
      });
    return {
      path: fileName(table, declarations.length > 1),
      label: table.label,
      fields,
      source: sql`${rows} where ${ownedByAny(table, userIds)}`,
      order: table.primaryKey.map(column),
    };
  }

  /** A section can hold other people's rows too, and lacks any column that was added or is computed. */
  function describeSetAside(table: UserTable, section: Section): Dataset[] {
    const values = entryValues(section);
    const isHeld = (name: string): boolean => values.some((value) => value.name === name);
    if (table.oid !== section.shape.oid || !isHeld(table.userColumn)) return [];
    const selected = values.map(({ name, value }) => sql`${value} as ${column(name)}`);
    const dataset = describe(
      {
        ...table,
        columns: table.columns.filter(({ name }) => isHeld(name)),
        primaryKey: table.primaryKey.filter(isHeld),
      },
      sql`(select ${listOf(selected)} from ${entriesOf(section)}) set_aside`,
    );
    return [{ ...dataset, path: `${dataset.path}-set-aside`, label: `${table.label}, set aside by a merge` }];
  }

  const exported = tables.filter((table) => table.export !== false);
  const sections = await readSections(
    executor,
    sql`${ne(mergeJournal.kind, "moved")} and ${namesAnyOf(userIds)}`,
  );
  return withUniquePaths([
    profile(userIds),
    activity(userIds),
    ...exported.map((table) => describe(table)),
    ...exported.flatMap((table) => sections.flatMap((section) => describeSetAside(table, section))),
  ]);
}
