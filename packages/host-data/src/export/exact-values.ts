import { type SQL, sql } from "drizzle-orm";

/** Makes Postgres spell values the same way on every server, and lose no digit. */
export const exactSettings = sql`select
  set_config('timezone', 'UTC', true), set_config('datestyle', 'ISO', true), set_config('intervalstyle', 'iso_8601', true),
  set_config('extra_float_digits', '3', true), set_config('bytea_output', 'hex', true)`;

/** A value as JSON text, written by Postgres. Numbers that a reader's doubles would round become strings. */
export function exactJson(value: SQL, baseType: string): SQL {
  switch (baseType) {
    case "int2":
    case "int4":
    case "bool":
    case "jsonb":
      return sql`${value}::text`;
    case "int8":
    case "numeric":
    case "uuid":
      return sql`('"' || ${value}::text || '"')`;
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

/** The types whose own text is what their JSON holds, so that a cell needs no detour through JSON. */
const plainTypes = ["text", "varchar", "int2", "int4", "int8", "numeric", "bool", "uuid", "json", "jsonb"];

/** The same value in a CSV cell: a string loses its quotes, and a JSON column stays JSON. */
export function exactText(value: SQL, baseType: string): SQL {
  if (plainTypes.includes(baseType)) return sql`${value}::text`;
  if (baseType.startsWith("_")) return exactJson(value, baseType);
  if (baseType.startsWith("timestamp") || baseType === "date")
    return sql`btrim(${exactJson(value, baseType)}, '"')`;
  return sql`(${exactJson(value, baseType)}::json #>> '{}')`;
}
