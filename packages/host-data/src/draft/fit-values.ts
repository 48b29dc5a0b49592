import { databaseFailure, type Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { SetValues } from "../map/declaration";
import { type Column, requireColumn } from "../map/read-catalogue";
import { allOf } from "../map/row-sql";
import { isInteger, isText, keyColumns } from "../map/value-sql";
import type { SchemaTable } from "./read-schema";

/** Stand-ins for the formats that checks ask for: a handle, a slug, an email address, a URL, a number. */
const standIns = [
  "erased-{key}",
  "erased_{key}",
  "erased{key}",
  "erased-{key}@erased.invalid",
  "https://erased.invalid/{key}",
  "{key}",
];
const sharedStandIns = ["erased", "", "0", "+10000000000"];

/** A long key of the table's kind, so that a value that has room for it has room for nearly any. */
function longKey(table: SchemaTable, set: SetValues): string {
  const parts = keyColumns(table, set).map((name) => requireColumn(table, name));
  const uuid = "0f0f0f0f-0f0f-4f0f-8f0f-0f0f0f0f0f0f";
  return parts.map((column) => (isInteger(column) ? "2000000000" : uuid)).join("-") || uuid;
}

/** Asks Postgres whether the column's length, its domain and the checks on it alone allow the text. */
async function accepts(
  executor: Executor,
  table: SchemaTable,
  column: Column,
  text: string,
): Promise<boolean> {
  const tests = table.checks
    .filter(({ columns }) => columns.join() === column.name)
    .map(({ test }) => sql`(${sql.raw(test)}) is not false`);
  if (tests.length === 0 && column.type === column.bareType) return true;
  const value = sql.identifier(column.name);
  try {
    // A cast cuts text that is too long, where an UPDATE would refuse it.
    const rows = await executor.transaction((attempt) =>
      attempt.execute(sql`select from (select (${text}::text)::${sql.raw(column.type)} as ${value}) candidate
        where ${allOf(tests)} and ${value}::text = ${text}`),
    );
    return rows.length > 0;
  } catch (error) {
    if (/^(?:22|23|P0)/.test(databaseFailure(error)?.code ?? "")) return false;
    throw error;
  }
}

/** Replaces each text of `set` that its column would refuse. Where no stand-in fits, it drops the column and asks. */
export async function fitValues(
  executor: Executor,
  table: SchemaTable,
  set: SetValues = {},
): Promise<string[]> {
  const key = longKey(table, set);
  const questions: string[] = [];
  for (const [name, value] of Object.entries(set)) {
    const column = requireColumn(table, name);
    if (typeof value !== "string" || !isText(column)) continue;
    const mustDiffer = table.uniqueKeys.some(({ columns }) => columns.includes(name));
    const others = value === "{random}" ? [] : [...standIns, ...(mustDiffer ? [] : sharedStandIns)];
    let fitting: string | undefined;
    for (const text of new Set([value, ...others]))
      if (
        fitting === undefined &&
        (await accepts(
          executor,
          table,
          column,
          text.replace("{key}", key).replace("{random}", "0f".repeat(16)),
        ))
      )
        fitting = text;

    if (fitting !== undefined) set[name] = fitting;
    else {
      Reflect.deleteProperty(set, name);
      questions.push(
        `Which value says nothing of a person and fits "${name}"? Add it to \`set\`, or an emptied row keeps its own.`,
      );
    }
  }
  return questions;
}
