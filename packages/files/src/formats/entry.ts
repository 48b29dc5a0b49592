import { plainHeading } from "../headings";

/** A record's values, under its headings or keys as they are written. */
export type Columns = Map<string, unknown>;

/** The same under its plain headings: "E-Mail Address" and "emailAddress" are both `emailaddress`. */
export type Fields = Map<string, unknown>;

/** One row or object of a file, or why it could not be read. */
export type Entry = {
  line: number;
  /** An `other` entry is from a list that is not imported. Only a survey yields those. */
  kind: "user" | "passkey" | "other";
  /** The key of the JSON list that it is in. */
  list?: string;
  /** The Keycloak realm that it is in. */
  realm?: string;
} & ({ columns: Columns; problem?: undefined } | { columns?: undefined; problem: string });

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function toFields(record: Columns | Record<string, unknown>): Fields {
  const entries = record instanceof Map ? [...record] : Object.entries(record);
  return new Map(entries.map(([key, value]) => [plainHeading(key), value]));
}

/** The parser's own message is dropped, because it quotes the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
