import { FileError } from "../file-error";
import type { Line } from "../text/read-text";
import { fieldOf, isSecretHeading, plainHeading } from "../headings";
import { delimiters, isAside, parseRow, plainCells, readRows } from "./csv-rows";
import type { Entry } from "./entry";

interface Table {
  delimiter: string;
  /** 0 in a bare list of addresses. */
  headerLine: number;
  columns: string[];
}

type Key = "email" | "credentialId";

/** Finds the heading row among the first lines, whatever titles stand above it, and with it the separator. */
export function findHeadings(start: string, key: Key): Table | undefined {
  let [best, bestScore]: [Table | undefined, number] = [undefined, 0];
  for (const [at, text] of start.split("\n", 50).entries()) {
    const hasAddress = /\w@\w/.test(text);
    if (hasAddress && bestScore > 1) break;
    for (const delimiter of delimiters) {
      const columns = parseRow(text, delimiter, true);
      if (!Array.isArray(columns)) continue;
      const known = columns.flatMap((cell) => fieldOf(plainHeading(cell)) ?? []);
      if (!known.includes(key) || known.length <= bestScore) continue;
      // One cell that says "email" does not make headings of a row with an address.
      if (hasAddress && known.length === 1) continue;
      [best, bestScore] = [{ delimiter, headerLine: at + 1, columns }, known.length];
    }
  }
  return best;
}

/** As `findHeadings`, for a file that is refused if its columns are in doubt. */
export function findTable(start: string, key: Key): Table {
  const table = findHeadings(start, key);
  if (!table && key === "email" && /^\s*[^\s,;|]+@[^\s,;|]+ *(\n|$)/.test(start))
    return { delimiter: ",", headerLine: 0, columns: ["email"] };
  if (!table) throw new FileError(`None of the first 50 lines is a heading row with a column "${key}".`);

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

  for await (const { line, cells } of readRows(lines, table.delimiter, table.headerLine)) {
    if (!cells) {
      yield { line, kind, problem: "a quote does not close where its cell ends, or the line is too long" };
      continue;
    }
    if (isAside(cells, table.columns)) continue;
    if (cells.length < fewest || cells.slice(width).some(Boolean)) {
      yield { line, kind, problem: `has ${cells.length} cells under ${width} headings` };
      continue;
    }
    const values = plainCells(cells);
    yield { line, kind, fields: new Map(names.map((name, at) => [name, values[at]])) };
  }
}
