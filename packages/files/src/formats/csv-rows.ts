import { parse } from "#csv-parse";
import { type Line, longestRecord } from "../text/read-text";

export const delimiters = [",", ";", "\t", "|"];

/** A row's first line, and its cells unless its quotes are broken. */
interface Row extends Line {
  cells?: string[];
}

const mostLinesPerRow = 100;

/** The usual row, whose only quotes are those around whole cells. Starting a parser costs more than the rest of its import. */
function splitSimply(text: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length;) {
    const isQuoted = text[at] === '"';
    const found = isQuoted ? text.indexOf('"', at + 1) : text.indexOf(delimiter, at);
    if (isQuoted && (found === -1 || (text[found + 1] ?? delimiter) !== delimiter)) return undefined;
    const end = found === -1 ? text.length : found;
    const cell = isQuoted ? text.slice(at + 1, end) : text.slice(at, end).trim();
    if (!isQuoted && cell.includes('"')) return undefined;
    cells.push(cell);
    at = end + (isQuoted ? 2 : 1);
  }
  return cells;
}

export function parseRow(text: string, delimiter: string, relaxed: boolean): string[] | "open" | "broken" {
  const simple = text.includes("\n") ? undefined : splitSimply(text, delimiter);
  if (simple) return simple;
  try {
    const rows = parse(text, { delimiter, record_delimiter: "\n", trim: true, relax_quotes: relaxed });
    return rows.length === 1 && rows[0] ? rows[0] : "broken";
  } catch (error) {
    return (error as { code?: string }).code === "CSV_QUOTE_NOT_CLOSED" ? "open" : "broken";
  }
}

/** A quoted cell may span lines. A quote that never closes costs its own row, and not those after it. */
export async function* readRows(
  lines: AsyncIterable<Line>,
  delimiter: string,
  afterLine = 0,
): AsyncGenerator<Row> {
  const held: Line[] = [];
  function* drain(isEnd: boolean): Generator<Row> {
    for (let first = held[0]; first; first = held[0]) {
      let [text, used] = [first.text, 1];
      let cells = text.length > longestRecord ? "broken" : parseRow(text, delimiter, true);
      for (let next = held[used]; cells === "open" && next; next = held[used]) {
        [text, used] = [`${text}\n${next.text}`, used + 1];
        if (next.text.includes('"')) cells = parseRow(text, delimiter, false);
      }
      if (cells === "open" && !isEnd && used < mostLinesPerRow && text.length < longestRecord) return;
      held.splice(0, Array.isArray(cells) ? used : 1);
      yield { ...first, cells: Array.isArray(cells) ? cells : undefined };
    }
  }
  for await (const line of lines) {
    if (line.line <= afterLine) continue;
    held.push(line);
    yield* drain(false);
  }
  yield* drain(true);
}

/** An empty row, a comment, a code fence, or the headings again where two files were joined. */
export function isAside(cells: string[], columns?: string[]): boolean {
  if (!cells.some(Boolean) || cells[0]?.startsWith("```")) return true;
  // Someone may be called "# 1 Fan".
  if (cells[0]?.startsWith("# ")) return !cells.slice(1).some((cell) => /^\S+@\S+$/.test(cell));
  return columns?.every((column, at) => column === cells[at]) ?? false;
}

/** Undoes what exporters add: `NULL` for nothing, and the apostrophe or `="…"` that keeps a spreadsheet off a value. */
export function plainCells(cells: string[]): string[] {
  const isGuarded = cells.some((cell) => /^'[^@\s]+@/.test(cell));
  const guard = isGuarded ? /^'/ : /^'(?=[=+@-])/;
  return cells.map((cell) => {
    if (cell === "NULL" || cell === "\\N") return "";
    return /^['=]/.test(cell) ? cell.replace(guard, "").replace(/^="(.*)"$/, "$1") : cell;
  });
}
