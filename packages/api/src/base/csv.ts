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

/** `formulaStart` is slow, and most cells have neither a separator nor a sign at the start. */
const mayHoldFormula = /[;\t\r\n]|^[\s"]*[=+\-@＝＋－＠]/;
const needsQuotes = /[",;\t\r\n]/;

function asCell(value: unknown): string {
  const text = asText(value);
  const safe = mayHoldFormula.test(text) && !plainNumber.test(text) ? text.replace(formulaStart, "'") : text;
  return needsQuotes.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Lines to follow those of `writeCsv`. A CSV library took a third of a large export's time to do this. */
export function csvLines(rows: readonly Row[]): string {
  // A lone empty cell would otherwise be a blank line, which readers skip.
  return rows.map((row) => `${row.map(asCell).join(",") || '""'}\r\n`).join("");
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
