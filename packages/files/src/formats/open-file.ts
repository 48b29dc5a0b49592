import { FileError } from "../file-error";
import type { FileSource } from "../text/bytes";
import { detectEncoding } from "../text/encoding";
import { readLines, readStart, readText } from "../text/read-text";
import type { Entry } from "./entry";
import { findTable, readCsv } from "./read-csv";
import { isJsonLines, readJson, readJsonLines } from "./read-json";

export interface OpenFile {
  format: "CSV" | "JSON" | "JSON Lines";
  encoding: string;
  /** Each call reads the file from its start. */
  entries(onProgress?: (share: number) => void): AsyncGenerator<Entry>;
}

/** Tells the format from the content, never from the name. `kind` is what a record is unless the file says otherwise. */
export async function openFile(
  file: FileSource,
  kind: Entry["kind"],
  chosenEncoding?: string,
): Promise<OpenFile> {
  const encoding = await detectEncoding(file, chosenEncoding);
  const text = (onProgress?: (share: number) => void) => readText(file, encoding, onProgress);
  const start = await readStart(file, encoding);

  const content = start.replace(/^(\s*(```|\/\/).*\n)+/, "");
  if (!content.trim()) throw new FileError("The file is empty.");
  if (isJsonLines(content))
    return { format: "JSON Lines", encoding, entries: (on) => readJsonLines(readLines(text(on)), kind) };
  if (/^\s*(\{|\[\s*[{[\]"/])/.test(content))
    return { format: "JSON", encoding, entries: (on) => readJson(text(on), kind) };
  const table = findTable(start, kind === "user" ? "email" : "credentialId");
  return { format: "CSV", encoding, entries: (on) => readCsv(readLines(text(on)), table, kind) };
}
