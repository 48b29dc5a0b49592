import { type SQL, sql } from "drizzle-orm";

/** Makes Postgres spell values the same way on every server, and lose no digit. */
export const exactSettings = sql`select
  set_config('timezone', 'UTC', true), set_config('datestyle', 'ISO', true), set_config('intervalstyle', 'iso_8601', true),
  set_config('extra_float_digits', '3', true), set_config('bytea_output', 'hex', true)`;

/** A value as JSON text, written by Postgres. Numbers that a reader's doubles would round become strings. */
export function exactJson(value: SQL, baseType: string): SQL {
  switch (baseType) {
    case "int8":
    case "numeric":
      return sql`to_json(${value}::text)::text`;
    case "money":
      return sql`to_json(${value}::numeric::text)::text`;
    case "_int8":
    case "_numeric":
      return sql`to_json(${value}::text[])::text`;
    case "bytea":
      return sql`to_json(replace(encode(${value}, 'base64'), chr(10), ''))::text`;
    case "timestamptz":
    case "_timestamptz":
      return sql`replace(to_json(${value})::text, '+00:00', 'Z')`;
    default:
      return sql`to_json(${value})::text`;
  }
}

/** The same value in a CSV cell: a string loses its quotes, and a JSON column stays JSON. */
export function cellText(json: string | null, baseType: string): string | null {
  const isString = json?.startsWith('"') && baseType !== "json" && baseType !== "jsonb";
  return json && isString ? (JSON.parse(json) as string) : json;
}
