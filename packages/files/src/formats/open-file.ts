import { FileError } from "../file-error";
import type { FileSource } from "../text/bytes";
import { detectEncoding } from "../text/encoding";
import { longestRecord, readLines, readStart, readText } from "../text/read-text";
import { choosePart } from "./choose-part";
import type { Entry } from "./entry";
import { findHeadings, findTable, readCsv } from "./read-csv";
import { isJsonLines, readJson, readJsonLines } from "./read-json";
import { isZip, readWorkbook } from "./read-workbook";

export interface OpenFile {
  format: "CSV" | "JSON" | "JSON Lines" | "Excel";
  encoding: string;
  /** Each call reads the file from its start. */
  entries(onProgress?: (share: number) => void): AsyncGenerator<Entry>;
  /** For a file that can hold more than one list: the entries of them all. */
  survey?(): AsyncGenerator<Entry>;
}

export interface OpenOptions {
  encoding?: string;
  /** The realm or the sheet to read, in a file that has several. */
  part?: string;
  /** The column with the address, if its heading is not a usual one. */
  emailColumn?: string;
}

type Kind = "user" | "passkey";

const keyOf = (kind: Kind): "email" | "credentialId" => (kind === "user" ? "email" : "credentialId");

async function openWorkbook(
  file: FileSource,
  kind: Kind,
  { part, emailColumn }: OpenOptions,
): Promise<OpenFile> {
  const sheets = [];
  for (const { name, csv } of await readWorkbook(file)) {
    const start = await readStart(csv, "utf-8");
    // A sheet of keys without a credential id is then refused, and not passed over.
    const hasKeys = /^.*public.?key/i.test(start) && !findHeadings(start, "email", emailColumn);
    const holds = hasKeys || findHeadings(start, "credentialId") ? "passkey" : "user";
    const isTable = findHeadings(start, keyOf(holds), emailColumn) !== undefined;
    if (start.trim()) sheets.push({ name, csv, holds, isTable, hasAddress: /\w@\w/.test(start) } as const);
  }
  const fitting = sheets.filter((sheet) => sheet.holds === kind && (sheet.isTable || sheet.hasAddress));
  const name = choosePart(
    "sheet",
    fitting.map((sheet) => sheet.name),
    part,
  );
  const chosen = sheets.find((sheet) => sheet.name === name) ?? sheets[0];
  if (!chosen) throw new FileError("The file is empty.");

  const table = await openFile(chosen.csv, kind, { emailColumn });
  const keySheets = kind === "user" ? sheets.filter(({ holds }) => holds === "passkey") : [];
  async function* survey(): AsyncGenerator<Entry> {
    for (const { name, csv, isTable } of keySheets) {
      if (!isTable)
        throw new FileError(
          `The sheet ${JSON.stringify(name)} has public keys, but no column "credential id".`,
        );
      yield* (await openFile(csv, "passkey")).entries();
    }
  }
  return { ...table, format: "Excel", survey };
}

/** Tells the format from the content, never from the name. `kind` is what a record is unless the file says otherwise. */
export async function openFile(file: FileSource, kind: Kind, options: OpenOptions = {}): Promise<OpenFile> {
  if (await isZip(file)) return openWorkbook(file, kind, options);
  const encoding = await detectEncoding(file, options.encoding);
  const text = (onProgress?: (share: number) => void) => readText(file, encoding, onProgress);
  const start = await readStart(file, encoding);

  const content = start.replace(/^(\s*(```|\/\/).*\n)+/, "");
  if (!content.trim())
    throw new FileError(
      start.length > longestRecord
        ? "The file begins with a million blank characters."
        : "The file is empty.",
    );
  if (isJsonLines(content))
    return { format: "JSON Lines", encoding, entries: (on) => readJsonLines(readLines(text(on)), kind) };
  if (/^\s*(\{|\[\s*[{[\]"/])/.test(content)) {
    const survey = (): AsyncGenerator<Entry> => readJson(text(), kind, true);
    return { format: "JSON", encoding, entries: (on) => readJson(text(on), kind), survey };
  }
  const table = findTable(start, keyOf(kind), options.emailColumn);
  return { format: "CSV", encoding, entries: (on) => readCsv(readLines(text(on)), table, kind) };
}
