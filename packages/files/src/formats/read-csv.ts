import { FileError } from "../file-error";
import type { Line } from "../text/read-text";
import { fieldOf, isSecretHeading, plainHeading } from "../headings";
import { delimiters, isAside, parseRow, plainCells, readRows } from "./csv-rows";
import type { Entry } from "./entry";
import { firebaseColumns, isFirebaseCsv, isFirebaseRow } from "./firebase-csv";
import { fieldOfPath } from "../paths";

interface Table {
  delimiter: string;
  /** 0 in a bare list of addresses. */
  headerLine: number;
  columns: string[];
}

type Key = "email" | "credentialId";

/** Finds the heading row among the first lines, whatever titles stand above it, and with it the separator. */
export function findHeadings(start: string, key: Key, keyColumn?: string): Table | undefined {
  // A dotted path may lead into JSON that a cell holds.
  const chosen = keyColumn === undefined ? [] : [keyColumn, keyColumn.replace(/\..*/, "")].map(plainHeading);
  let [best, bestScore]: [Table | undefined, number] = [undefined, 0];
  for (const [at, text] of start.split("\n", 50).entries()) {
    const hasAddress = /\w@\w/.test(text);
    if (hasAddress && bestScore > 1) break;
    for (const delimiter of delimiters) {
      const columns = parseRow(text, delimiter, true);
      if (!Array.isArray(columns)) continue;
      const known = columns.flatMap((cell) =>
        chosen.includes(plainHeading(cell)) ? key : (fieldOfPath(cell) ?? []),
      );
      if (!known.includes(key) || known.length <= bestScore) continue;
      // One cell that says "email" does not make headings of a row with an address.
      if (hasAddress && known.length === 1) continue;
      [best, bestScore] = [{ delimiter, headerLine: at + 1, columns }, known.length];
    }
  }
  return best;
}

/** As `findHeadings`, for a file that is refused if its columns are in doubt. */
export function findTable(start: string, key: Key, keyColumn?: string): Table {
  if (key === "email" && isFirebaseCsv(start))
    return { delimiter: ",", headerLine: 0, columns: firebaseColumns };
  const table = findHeadings(start, key, keyColumn);
  if (!table && key === "email" && /^\s*[^\s,;|]+@[^\s,;|]+ *(\n|$)/.test(start))
    return { delimiter: ",", headerLine: 0, columns: ["email"] };
  if (!table) {
    const message = `None of the first 50 lines is a heading row with a column "${keyColumn ?? key}".`;
    throw new FileError(message, key === "email" ? "map" : undefined);
  }

  const names = table.columns.map(plainHeading);
  const twice = names.findIndex((name, at) => fieldOf(name) && names.indexOf(name) < at);
  if (twice === -1) return table;
  throw new FileError(`Line ${table.headerLine} has two columns "${table.columns[twice]}". Remove one.`);
}

export async function* readCsv(
  lines: AsyncIterable<Line>,
  table: Table,
  kind: Entry["kind"],
): AsyncGenerator<Entry> {
  const names = table.columns.map(plainHeading);
  const width = names.findLastIndex(Boolean) + 1;
  // Some programs leave out empty cells at the end. But a cell lost in the middle could shift a password into a name.
  const fewest = names.some(isSecretHeading) ? width : 1;
  const headed = [...table.columns.entries()].filter(([, heading]) => heading);
  const misfit = (cells: string[]): string | false =>
    table.columns === firebaseColumns
      ? !isFirebaseRow(cells) && "does not have Firebase's columns in their places; export it as JSON"
      : (cells.length < fewest || cells.slice(width).some(Boolean)) &&
        `has ${cells.length} cells under ${width} headings`;

  for await (const { line, cells } of readRows(lines, table.delimiter, table.headerLine)) {
    if (!cells) {
      yield { line, kind, problem: "a quote does not close where its cell ends, or the line is too long" };
      continue;
    }
    if (isAside(cells, table.columns)) continue;
    const problem = misfit(cells);
    if (problem) {
      yield { line, kind, problem };
      continue;
    }
    const values = plainCells(cells);
    yield { line, kind, columns: new Map(headed.map(([at, heading]) => [heading, values[at]])) };
  }
}
