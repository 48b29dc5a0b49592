import { headings, plainHeading } from "@keyfold/files";
import { parse } from "csv-parse/browser/esm/sync";

/** The server judges the address. A row without one is kept, so that it is reported rather than lost. */
export interface ListedPerson {
  line: number;
  email: string;
  name?: string;
}

interface Row {
  line: number;
  cells: string[];
}

/** `"Hopper, Grace" <grace@example.com>`, `Grace Hopper <grace@example.com>` or a bare address. */
const mailbox = /(?:"([^"]*)"\s*|([^<>,;"@]*))<([^<>\s]*@[^<>\s]*)>|([^\s<>,;"]*@[^\s<>,;"]*)/g;

const hasAddress = (text: string): boolean => text.includes("@");
const bare = (address: string): string => address.replace(/^mailto:/i, "");

function mailboxesIn(text: string, line: number): ListedPerson[] {
  return Array.from(text.matchAll(mailbox), ([, quoted, plain, bracketed, alone]) => ({
    line,
    email: bare(bracketed ?? alone ?? ""),
    name: (quoted ?? plain)?.trim() || undefined,
  }));
}

function delimiterOf(lines: string[]): string {
  const declared = /^sep=(.)$/i.exec(lines[0] ?? "")?.[1];
  const sample = lines.slice(0, 50).map((line) => line.replace(/"[^"]*"/g, ""));
  const linesWith = (mark: string): number => sample.filter((line) => line.includes(mark)).length;
  // On a tie the rarer mark wins: a name may hold a comma, but hardly a tab.
  return (
    declared ?? ["\t", ";", ","].reduce((best, mark) => (linesWith(mark) > linesWith(best) ? mark : best))
  );
}

function readRows(lines: string[]): Row[] {
  const options = {
    delimiter: delimiterOf(lines),
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
  };
  const rows: Row[] = [];
  try {
    parse(lines.join("\n"), {
      ...options,
      on_record: (cells, { lines: line }) => void rows.push({ line, cells }),
    });
    return rows;
  } catch {
    // A quote that never closes would swallow every row after it.
    return lines.map((text, at) => ({
      line: at + 1,
      cells: text.replaceAll('"', "").split(options.delimiter),
    }));
  }
}

function columnOf(cells: string[], heading: RegExp): number {
  return cells.findIndex((cell) => heading.test(plainHeading(cell)));
}

function underHeadings({ line, cells }: Row, header: string[]): ListedPerson[] {
  const cell = (heading: RegExp): string => cells[columnOf(header, heading)] ?? "";
  // Beside a first name, as in German exports, "Name" is the family name.
  const [first, whole] = [cell(headings.first), cell(headings.name)];
  const parts = [first, cell(headings.last) || whole].filter(Boolean).join(" ");
  const name = (whole.includes(first) && whole) || parts || undefined;
  const email = cell(headings.email);
  if (!email.includes("<")) return [{ line, email: bare(email), name }];
  const found = mailboxesIn(email, line).map((person) => ({ ...person, name: name ?? person.name }));
  return found.length > 0 ? found : [{ line, email, name }];
}

function withoutHeadings({ line, cells }: Row, text: string): ListedPerson[] {
  const addresses = cells.filter(hasAddress);
  if (addresses.length === 0) return [{ line, email: cells.filter(Boolean).join(" ") }];
  if (addresses.some((cell) => cell.includes("<")) || text.split("@").length > 2)
    return mailboxesIn(text.replace(/"([^"]*@[^"]*)"(?!\s*<)/g, "$1"), line);
  // Two single words are taken for a first and a last name, and anything further for other columns.
  const [first = "", second] = cells.filter((cell) => !hasAddress(cell) && /\p{L}/u.test(cell));
  const name = second && !/\s/.test(first + second) ? `${first} ${second}` : first;
  return [{ line, email: bare(addresses[0] ?? ""), name: name || undefined }];
}

/** Reads a saved or pasted list: a table with or without headings, an address a line, or a mail's To line. */
export function readPeople(text: string): ListedPerson[] {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n|[\r\n]/);
  const rows = readRows(lines)
    .map(({ line, cells }) => ({ line, cells: cells.map((cell) => cell.replace(/\s+/g, " ").trim()) }))
    .filter(({ cells }) => cells.some(Boolean));
  const firstAddress = rows.findIndex(({ cells }) => cells.some(hasAddress));
  if (firstAddress === -1) return [];

  const header = rows.slice(0, firstAddress).findLast(({ cells }) => columnOf(cells, headings.email) !== -1);
  return header
    ? rows.filter(({ line }) => line > header.line).flatMap((row) => underHeadings(row, header.cells))
    : rows.flatMap((row) => withoutHeadings(row, lines[row.line - 1] ?? ""));
}
