import type { Executor } from "@keyfold/db";
import type { SchemaTable, UniqueKey } from "@keyfold/host-data/draft/read-schema";
import { type ForeignKey, readForeignKeys } from "@keyfold/host-data/map/foreign-keys";
import { covers, findColumn } from "@keyfold/host-data/map/read-catalogue";
import { holdsId, relationOf, type UserTable } from "@keyfold/host-data/map/user-table";
import { isTemplate } from "@keyfold/host-data/map/value-sql";
import type { Finding } from "./finding";

/** Whether a generated column is computed from another column. */
const isComputedFrom = (table: SchemaTable, generated: string, column: string): boolean =>
  findColumn(table, generated)?.generated === true &&
  (table.defaults[generated]?.match(/"(?:[^"]|"")+"|[\w$]+/g) ?? []).some(
    (word) => word === column || word === `"${column.replaceAll('"', '""')}"`,
  );

const keysOver = (table: SchemaTable, column: string): UniqueKey[] =>
  table.uniqueKeys.filter(({ columns }) =>
    columns.some((name) => name === column || isComputedFrom(table, name, column)),
  );

/** What erasure writes is the same for everyone, so under a unique key the second purge fails. */
function checkErasure(declared: UserTable, table: SchemaTable): Finding[] {
  const { erase, userColumn, scrub, set = {}, name } = declared;
  const written = new Map<string, unknown>(Object.entries(set));
  if (erase === "detach") for (const column of [userColumn, ...scrub]) written.set(column, null);
  if (erase === "reassign") written.set(userColumn, "the placeholder");

  return table.uniqueKeys.flatMap((key): Finding[] => {
    const values = key.columns.filter((column) => written.has(column)).map((column) => written.get(column));
    const staysApart =
      values.some((value) => (value === null ? !key.nullsCollide : isTemplate(JSON.stringify(value)))) ||
      (table.primaryKey.length > 0 &&
        table.primaryKey.every((column) => key.columns.includes(column) && !written.has(column))) ||
      // A partial index usually leaves out just the empty value that an erasure writes.
      (key.predicate !== null && /<> ''|IS NOT NULL/.test(key.predicate) && values.some((value) => !value));
    if (values.length === 0 || staysApart) return [];
    const cause = values.includes(null)
      ? "treats nulls as equal (NULLS NOT DISTINCT)"
      : "would get the same value twice";
    const remedy =
      erase === "detach" || erase === "reassign"
        ? 'Use erase: "delete", or change the key.'
        : "Put {key} in a value of `set`.";
    const message = `The unique key "${key.name}" of ${name} ${cause}, so erase: "${erase}" can fail for the second person. ${remedy}`;
    const isCertain = values.includes(null) && key.predicate === null;
    return [{ severity: isCertain ? "problem" : "warning", kind: "erase_collides", table: name, message }];
  });
}

function checkGeneratedKeys({ userColumn, name, merge }: UserTable, table: SchemaTable): Finding[] {
  if (merge === "stay") return [];
  return keysOver(table, userColumn)
    .filter(({ columns }) => !columns.includes(userColumn))
    .map((key) => ({
      severity: "warning",
      kind: "generated_key",
      table: name,
      message: `The unique key "${key.name}" of ${name} is generated from "${userColumn}", so a merge can make two rows duplicates. Rehearse one.`,
    }));
}

function maySetAside(declared: UserTable, table: SchemaTable): boolean {
  const { merge, onDuplicate, keepsBothRows, pair, userColumn } = declared;
  if (!holdsId(declared) || merge === "stay" || keepsBothRows) return false;
  // The secondary's rows move only where there are none for them to meet.
  if (merge === "keep-primary" && !pair) return false;
  const bothSurvive = onDuplicate === "refuse" || (onDuplicate !== undefined && "set" in onDuplicate);
  return merge !== "move" || pair !== undefined || (!bothSurvive && keysOver(table, userColumn).length > 0);
}

/** The tables where a merge may delete a duplicate. A duplicate's dependents can be duplicates in turn. */
function findLosingTables(
  declared: [UserTable, SchemaTable][],
  schema: SchemaTable[],
  keys: ForeignKey[],
): Set<SchemaTable> {
  const losing = new Set(
    declared.filter(([each, table]) => maySetAside(each, table)).map(([, table]) => table),
  );
  const references = [
    ...keys.flatMap(({ child, parent, columns }) =>
      columns.map((pair) => ({ child, parent, column: pair.child })),
    ),
    ...declared.flatMap(([child]) => {
      const parent = child.finder.by === "through" ? relationOf(child)?.shape : undefined;
      return parent ? { child, parent, column: child.userColumn } : [];
    }),
  ];
  for (const table of losing)
    for (const { child, column } of references.filter(({ parent }) => covers(table, parent)))
      for (const dependent of schema)
        if (covers(dependent, child) && keysOver(dependent, column).length > 0) losing.add(dependent);
  return losing;
}

function checkTriggers({ name, triggers }: SchemaTable): Finding[] {
  return triggers
    .filter(({ onDelete }) => onDelete)
    .map((trigger) => ({
      severity: "warning",
      kind: "delete_trigger",
      table: name,
      message: `A merge can set a duplicate row of ${name} aside, which fires the delete trigger "${trigger.name}". A reversal does not undo what that does outside the database.`,
    }));
}

/** What the unique keys and triggers would make of an erasure's and a merge's writes. */
export async function checkWrites(
  executor: Executor,
  tables: UserTable[],
  schema: SchemaTable[],
): Promise<Finding[]> {
  const declared = tables.flatMap((each) =>
    schema.filter(({ oid }) => oid === each.oid).map((table): [UserTable, SchemaTable] => [each, table]),
  );
  const losing = findLosingTables(declared, schema, await readForeignKeys(executor));
  return [
    ...declared.flatMap(([each, table]) => [
      ...checkErasure(each, table),
      ...checkGeneratedKeys(each, table),
    ]),
    ...[...losing].flatMap(checkTriggers),
  ];
}
