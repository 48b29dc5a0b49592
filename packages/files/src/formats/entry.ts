import { plainHeading } from "../headings";

/** A record's values, under its plain headings: "E-Mail Address" and "emailAddress" are both `emailaddress`. */
export type Fields = Map<string, unknown>;

/** One row or object of a file, or why it could not be read. */
export type Entry = { line: number; kind: "user" | "passkey" } & (
  { fields: Fields; problem?: undefined } | { fields?: undefined; problem: string }
);

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function toFields(record: Record<string, unknown>): Fields {
  return new Map(Object.entries(record).map(([key, value]) => [plainHeading(key), value]));
}

/** The parser's own message is dropped, because it quotes the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
