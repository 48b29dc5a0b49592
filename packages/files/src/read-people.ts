import { delimiters, isAside, plainCells, readRows } from "./formats/csv-rows";
import { findHeadings } from "./formats/read-csv";
import type { FileSource } from "./text/bytes";
import { detectEncoding } from "./text/encoding";
import { readLines, readStart, readText } from "./text/read-text";
import { fullName } from "./users/full-name";
import { type Field, fieldOf, plainHeading } from "./headings";

/** The server judges the address. A row without one is kept, so that it is reported rather than lost. */
export interface ListedPerson {
  line: number;
  email: string;
  name?: string;
}

type Person = Omit<ListedPerson, "line">;

/** `"Hopper, Grace" <grace@example.com>`, `Grace Hopper <grace@example.com>` or a bare address. */
const mailbox = /(?:"([^"]*)"\s*|([^<>,;"@]*))<([^<>\s]*@[^<>\s]*)>|([^\s<>,;"]*@[^\s<>,;"]*)/g;

const hasAddress = (text: string): boolean => text.includes("@");
const isAddress = (cell: string): boolean => /^\S+@\S+$|<\S+@\S+>$/.test(cell);
const bare = (address: string): string => address.replace(/^mailto:/i, "");

function mailboxesIn(text: string): Person[] {
  return Array.from(text.matchAll(mailbox), ([, quoted, plain, bracketed, alone]) => ({
    email: bare(bracketed ?? alone ?? ""),
    name: (quoted ?? plain)?.trim() || undefined,
  }));
}

/** The separator that most lines have. A tie goes against the comma, which a name may hold. */
function commonestDelimiter(start: string): string {
  const lines = start.split("\n", 50).map((line) => line.replace(/"[^"]*"/g, ""));
  const linesWith = (mark: string): number => lines.filter((line) => line.includes(mark)).length;
  return delimiters.reduce((best, mark) => (linesWith(mark) >= linesWith(best) ? mark : best));
}

function underHeadings(cells: string[], fields: (Field | undefined)[]): Person[] {
  const cell = (field: Field): string | undefined => cells.find((value, at) => value && fields[at] === field);
  const name = fullName(cell("name"), cell("first"), cell("last"));
  const email = cell("email") ?? "";
  const found = email.includes("<") ? mailboxesIn(email) : [];
  if (found.length === 0) return [{ email: bare(email), name }];
  return found.map((person) => ({ ...person, name: name ?? person.name }));
}

function withoutHeadings(cells: string[], text: string): Person[] {
  const addresses = cells.filter(hasAddress);
  if (addresses.length === 0) return [{ email: cells.filter(Boolean).join(" ") }];
  if (addresses.some((cell) => cell.includes("<")) || text.split("@").length > 2)
    return mailboxesIn(text.replace(/"([^"]*@[^"]*)"(?!\s*<)/g, "$1"));
  // Two single words are taken for a first and a last name, and anything further for other columns.
  const [first = "", second] = cells.filter((cell) => !hasAddress(cell) && /\p{L}/u.test(cell));
  const last = second && !/\s/.test(first + second) ? second : undefined;
  return [{ email: bare(addresses[0] ?? ""), name: fullName(undefined, first, last) }];
}

/**
 * Reads a list of people to invite: a table with or without headings, an address a line, or a mail's To line. It
 * guesses where an import would refuse, since only an address and a name are at stake, and both are shown first.
 */
export async function readPeople(file: FileSource): Promise<ListedPerson[]> {
  const encoding = await detectEncoding(file);
  const start = await readStart(file, encoding);
  const table = findHeadings(start, "email");
  const delimiter = table?.delimiter ?? commonestDelimiter(start);
  const fields = table?.columns.map((heading) => fieldOf(plainHeading(heading))) ?? [];

  const people: ListedPerson[] = [];
  for await (const { line, text, cells } of readRows(readLines(readText(file, encoding)), delimiter)) {
    const written = cells ?? text.replaceAll('"', "").split(delimiter);
    if (isAside(written, table?.columns) || /^sep=.$/i.test(text)) continue;
    const values = plainCells(written.map((cell) => cell.replace(/[\s\0]+/g, " ").trim()));
    const isInTable = table !== undefined && line > table.headerLine;
    // Above the headings are titles, unless a list without any was pasted there.
    if (table && !isInTable && !values.some(isAddress)) continue;
    for (const person of isInTable ? underHeadings(values, fields) : withoutHeadings(values, text))
      people.push({ line, ...person });
  }
  return people.some(({ email }) => hasAddress(email)) ? people : [];
}
