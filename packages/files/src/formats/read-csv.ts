import { parse } from "#csv-parse";
import { FileError } from "../file-error";
import { type Line, longestRecord } from "../text/read-text";
import { fieldOf, isSecretHeading, plainHeading } from "../users/headings";
import type { Entry } from "./entry";

export interface Table {
  delimiter: string;
  /** 0 in a bare list of addresses. */
  headerLine: number;
  columns: string[];
}

const mostLinesPerRow = 100;

function parseRow(text: string, delimiter: string, relaxed: boolean): string[] | "open" | "broken" {
  if (!text.includes('"')) return text.split(delimiter).map((cell) => cell.trim());
  try {
    const rows = parse(text, { delimiter, record_delimiter: "\n", trim: true, relax_quotes: relaxed });
    return rows.length === 1 && rows[0] ? rows[0] : "broken";
  } catch (error) {
    return (error as { code?: string }).code === "CSV_QUOTE_NOT_CLOSED" ? "open" : "broken";
  }
}

/** Finds the heading row among the first lines, whatever titles stand above it, and with it the separator. */
export function findTable(start: string, key: "email" | "credentialId"): Table {
  const lines = start.split("\n", 50);
  let [best, bestScore]: [Table | undefined, number] = [undefined, 0];
  for (const [at, text] of lines.entries()) {
    if (best && text.includes("@") && bestScore > 1) break;
    for (const delimiter of [",", ";", "\t", "|"]) {
      const columns = parseRow(text, delimiter, true);
      if (!Array.isArray(columns)) continue;
      const known = columns.flatMap((cell) => fieldOf(plainHeading(cell)) ?? []);
      if (!known.includes(key) || known.length <= bestScore) continue;
      [best, bestScore] = [{ delimiter, headerLine: at + 1, columns }, known.length];
    }
  }
  if (!best && key === "email" && /^\s*[^\s,;|]+@[^\s,;|]+ *(\n|$)/.test(start))
    return { delimiter: ",", headerLine: 0, columns: ["email"] };
  if (!best) throw new FileError(`None of the first 50 lines is a heading row with a column "${key}".`);

  const names = best.columns.map(plainHeading);
  const twice = names.findIndex((name, at) => fieldOf(name) && names.indexOf(name) < at);
  if (twice === -1) return best;
  throw new FileError(`Line ${best.headerLine} has two columns "${best.columns[twice]}". Remove one.`);
}

/** A quoted cell may span lines. A quote that never closes costs its own row, and not those after it. */
async function* readRows(
  lines: AsyncIterable<Line>,
  { delimiter, headerLine }: Table,
): AsyncGenerator<{ line: number; cells?: string[] }> {
  const held: Line[] = [];
  function* drain(isEnd: boolean): Generator<{ line: number; cells?: string[] }> {
    for (let first = held[0]; first; first = held[0]) {
      let [text, used] = [first.text, 1];
      let cells = text.length > longestRecord ? "broken" : parseRow(text, delimiter, true);
      for (let next = held[used]; cells === "open" && next; next = held[used]) {
        [text, used] = [`${text}\n${next.text}`, used + 1];
        if (next.text.includes('"')) cells = parseRow(text, delimiter, false);
      }
      if (cells === "open" && !isEnd && used < mostLinesPerRow && text.length < longestRecord) return;
      held.splice(0, Array.isArray(cells) ? used : 1);
      yield { line: first.line, cells: Array.isArray(cells) ? cells : undefined };
    }
  }
  for await (const line of lines) {
    if (line.line <= headerLine) continue;
    held.push(line);
    yield* drain(false);
  }
  yield* drain(true);
}

/** Undoes what exporters add: `NULL` for nothing, and the apostrophe or `="…"` that keeps a spreadsheet off a value. */
function plainCells(cells: string[]): string[] {
  const isGuarded = cells.some((cell) => /^'[^@\s]+@/.test(cell));
  const guard = isGuarded ? /^'/ : /^'(?=[=+@-])/;
  return cells.map((cell) =>
    cell
      .replace(/^(NULL|\\N)$/, "")
      .replace(guard, "")
      .replace(/^="(.*)"$/, "$1"),
  );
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

  for await (const { line, cells } of readRows(lines, table)) {
    if (!cells) {
      yield { line, kind, problem: "a quote does not close where its cell ends, or the line is too long" };
      continue;
    }
    const isAside = !cells.some(Boolean) || /^(```|# )/.test(cells[0] ?? "");
    if (isAside || table.columns.every((column, at) => column === cells[at])) continue;
    if (cells.length < fewest || cells.slice(width).some(Boolean)) {
      yield { line, kind, problem: `has ${cells.length} cells under ${width} headings` };
      continue;
    }
    const values = plainCells(cells);
    yield { line, kind, fields: new Map(names.map((name, at) => [name, values[at]])) };
  }
}
