import { stringify } from "csv-stringify/sync";

type Row = readonly unknown[];

const plainNumber = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;

/**
 * Where a spreadsheet could see a formula begin, full-width signs included. One that splits at semicolons or tabs
 * disregards the quotes around a cell, so any of those, or a line break, inside one starts another.
 */
const formulaStart = /(?<=^|[;\t\r\n])(?=[^\S\t\r\n]*(?:"[^\S\t\r\n]*)?[=+\-@＝＋－＠])|^(?=[\t\r])/g;

function asText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "string") return value;
  if (typeof value === "bigint" || typeof value === "number") return value.toString();
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  return JSON.stringify(value);
}

function asCell(value: unknown): string {
  const text = asText(value);
  return plainNumber.test(text) ? text : text.replace(formulaStart, "'");
}

/** Lines to follow those of `writeCsv`, for a caller that has many rows at a time. */
export function csvLines(rows: readonly Row[]): string {
  return stringify(
    rows.map((row) => row.map(asCell)),
    {
      record_delimiter: "\r\n",
      quoted_match: /[;\t\r\n]/,
      // A lone empty cell would otherwise be a blank line, which readers skip.
      quoted_empty: rows[0]?.length === 1,
    },
  );
}

/**
 * A CSV file, a line at a time; `Readable.from` makes a stream of it. The byte-order mark makes Excel read UTF-8,
 * and an apostrophe disarms whatever it would run. Pass exact decimals and large numbers as strings.
 */
export async function* writeCsv(
  header: readonly string[],
  rows: Iterable<Row> | AsyncIterable<Row>,
): AsyncGenerator<string> {
  yield `\uFEFF${csvLines([header])}`;
  for await (const row of rows) yield csvLines([row]);
}
