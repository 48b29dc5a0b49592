import { type SQL, sql } from "drizzle-orm";
import type { SetValues, Where } from "./declaration";
import { type Column, requireColumn, type TableShape } from "./read-catalogue";
import { allOf, anyOf, listOf, type RowValues } from "./row-sql";

export const isText = ({ baseType }: Column): boolean =>
  ["text", "varchar", "bpchar", "citext"].includes(baseType);
export const isInteger = ({ baseType }: Column): boolean => ["int2", "int4", "int8"].includes(baseType);
const isJson = ({ baseType }: Column): boolean => baseType === "json" || baseType === "jsonb";

/** Whether Postgres can compare the two as they are. */
export const areAlike = (one: Column, other: Column): boolean =>
  one.baseType === other.baseType || [isText, isInteger].some((is) => is(one) && is(other));

/** A bound value in the column's type. The type's name is the catalogue's own spelling. */
export const typed = (column: Column, text: SQL | string): SQL =>
  sql`(${text}::text)::${sql.raw(column.bareType)}`;

/** Text in a type that the column's index serves. Text that is no integer or UUID becomes null rather than an error. */
export function typedOrNull(column: Column, text: SQL): SQL {
  if (isInteger(column))
    return sql`(case when ${text} ~ '^(0|-?[1-9][0-9]{0,18})$' then
      case when abs(${text}::numeric) <= 9223372036854775807 then ${text}::bigint end end)`;
  if (column.baseType === "uuid")
    return sql`(case when ${text} ~* '^[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}$' then ${text}::uuid end)`;
  if (column.baseType === "numeric")
    return sql`(case when ${text} ~ '^-?[0-9]+([.][0-9]+)?$' then ${text}::numeric end)`;
  return typed(column, text);
}

/**
 * Matches a text column to a UUID in any letter case. Every spelling sorts between the lower-case and the
 * upper-case one, so the range lets a plain index serve.
 */
export const spellsUuid = (value: SQL, uuid: SQL): SQL =>
  sql`(${value} between symmetric lower(${uuid}) and upper(${uuid}) and lower(${value}::text) = lower(${uuid}))`;

type Choice = Exclude<Where[string], { not: unknown }>;

/** A `where` entry as the values that it lists, and whether it wants the others. */
export function readChoice(given: Where[string]): { values: (string | null)[]; negated: boolean } {
  const negated = given !== null && typeof given === "object" && "not" in given;
  const choice: Choice = negated ? given.not : given;
  return { values: [choice].flat().map((value) => (value === null ? null : String(value))), negated };
}

/** A declaration's `where`. `{not: value}` includes null, so that it and `value` cover every row between them. */
export function whereSql(shape: TableShape, where: Where, row: RowValues): SQL {
  const tests = Object.entries(where).map(([name, given]) => {
    const { values, negated } = readChoice(given);
    const listed = values.flatMap((value) =>
      value === null ? [] : typed(requireColumn(shape, name), value),
    );
    const test = anyOf([
      ...(listed.length > 0 ? [sql`${row(name)} in (${listOf(listed)})`] : []),
      ...(values.includes(null) ? [sql`${row(name)} is null`] : []),
    ]);
    return negated ? sql`${test} is not true` : test;
  });
  return allOf(tests);
}

/** Whether a value of `set` differs from row to row. */
export const isTemplate = (text: string): boolean => /\{(?:key|random)\}/.test(text);

/** 32 hex digits, for a token that may be neither null nor guessable. */
const randomText = sql`replace(gen_random_uuid()::text, '-', '')`;

function isJsonText(text: string): boolean {
  try {
    JSON.parse(text.replaceAll("{key}", "0"));
    return true;
  } catch {
    return false;
  }
}

function arrayLiteral(items: unknown[]): string {
  const quoted = (item: unknown): string => {
    if (item === null) return "NULL";
    if (Array.isArray(item)) return arrayLiteral(item);
    return `"${(typeof item === "string" ? item : JSON.stringify(item)).replace(/["\\]/g, "\\$&")}"`;
  };
  return `{${items.map(quoted).join(",")}}`;
}

/** One of `set`'s values as Postgres would read it for that column, with any `{key}` still in it. */
export function setText(column: Column, value: SetValues[string]): string | null {
  if (value === null) return null;
  if (typeof value === "string") return isJson(column) && !isJsonText(value) ? JSON.stringify(value) : value;
  return Array.isArray(value) && column.baseType.startsWith("_")
    ? arrayLiteral(value)
    : JSON.stringify(value);
}

/** What `{key}` stands for: the row's key, unless there is none or `set` replaces it, as it would an email address. */
export function keyColumns(shape: TableShape & { appUsers?: { key: string } }, set: SetValues): string[] {
  const key = shape.appUsers ? [shape.appUsers.key] : shape.primaryKey;
  return key.some((name) => Object.hasOwn(set, name)) ? [] : key;
}

/** Each column of `set` with its new value for the row. Without a key to use, `{key}` is a random UUID. */
export function setSql(shape: TableShape, set: SetValues, row: RowValues): Map<string, SQL> {
  const parts = keyColumns(shape, set).map((name) => sql`${row(name)}::text`);
  const key = parts.length > 0 ? sql.join(parts, sql` || '-' || `) : sql`gen_random_uuid()::text`;
  return new Map(
    Object.entries(set).map(([name, value]) => {
      const column = requireColumn(shape, name);
      const text = setText(column, value);
      const filled = text?.includes("{random}")
        ? sql`replace(${text}::text, '{random}', ${randomText})`
        : sql`${text}`;
      return [
        name,
        typed(column, text?.includes("{key}") ? sql`replace(${filled}::text, '{key}', ${key})` : filled),
      ];
    }),
  );
}
