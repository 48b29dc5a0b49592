import { type FileSource, readBytes } from "./bytes";
import { createDecoder } from "./encoding";

/** No row is this long. The cap keeps a file without line ends or closing brackets out of memory. */
export const longestRecord = 1_000_000;

/** The file's text in pieces, without a byte-order mark, and with every line end as "\n". */
export async function* readText(
  file: FileSource,
  encoding: string,
  onProgress?: (share: number) => void,
): AsyncGenerator<string> {
  const decode = createDecoder(encoding);
  let endedInReturn = false;
  for await (const bytes of readBytes(file, onProgress)) {
    const text = decode(bytes);
    // Files that were joined end to end have a mark in the middle too.
    const piece = endedInReturn && text.startsWith("\n") ? text.slice(1) : text;
    yield piece.replace(/\r\n?/g, "\n").replace(/^\uFEFF+/gm, "");
    if (text) endedInReturn = text.endsWith("\r");
  }
}

/** Enough of the text to tell its format by. */
export async function readStart(file: FileSource, encoding: string): Promise<string> {
  let start = "";
  for await (const piece of readText(file, encoding)) if ((start += piece).length > longestRecord) break;
  return start;
}

export interface Line {
  line: number;
  /** Cut just past `longestRecord`. */
  text: string;
}

export async function* readLines(pieces: AsyncIterable<string>): AsyncGenerator<Line> {
  let [line, rest] = [1, ""];
  for await (const piece of pieces) {
    const parts = piece.split("\n");
    const last = parts.pop() ?? "";
    for (const part of parts) {
      yield { line: line++, text: rest + part };
      rest = "";
    }
    if (rest.length <= longestRecord) rest += last;
  }
  if (rest) yield { line, text: rest };
}
