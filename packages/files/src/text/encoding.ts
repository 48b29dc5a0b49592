import { FileError } from "../file-error";
import { type FileSource, readBytes } from "./bytes";

type Decode = (bytes: Uint8Array) => string;

/** The encoding that a file's first bytes declare or betray, if it is a wide one. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const begins = (...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (begins(0xff, 0xfe, 0, 0)) return "utf-32le";
  if (begins(0, 0, 0xfe, 0xff)) return "utf-32be";
  if (begins(0xff, 0xfe)) return "utf-16le";
  if (begins(0xfe, 0xff)) return "utf-16be";

  // Addresses are mostly ASCII, which in UTF-16 leaves every other byte zero.
  const start = bytes.subarray(0, 1000);
  const zeros = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : undefined;
}

function utf32Decoder(littleEndian: boolean): Decode {
  let left = new Uint8Array();
  return (piece) => {
    const bytes = Uint8Array.from([...left, ...piece]);
    const view = new DataView(bytes.buffer);
    left = bytes.slice(bytes.length - (bytes.length % 4));
    const points = Array.from({ length: bytes.length >> 2 }, (_, at) => view.getUint32(4 * at, littleEndian));
    return points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join("");
  };
}

/** Always streaming: besides joining pieces, that avoids a shortcut by which Node reads Windows-1252 as Latin-1. */
export function createDecoder(encoding: string, fatal = false): Decode {
  if (/^utf-32[lb]e$/.test(encoding)) return utf32Decoder(encoding.endsWith("le"));
  try {
    const decoder = new TextDecoder(encoding, { fatal });
    return (bytes) => decoder.decode(bytes, { stream: true });
  } catch {
    throw new FileError(`There is no encoding named "${encoding}".`, "encoding");
  }
}

function accepts(decode: Decode, bytes: Uint8Array): boolean {
  try {
    decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** A ZIP file such as a workbook, or anything else that is not text. */
const isBinary = (text: string): boolean =>
  text.startsWith("PK\u0003\u0004") || text.slice(0, 1000).split("\0").length > 8;

/** What other code pages, and UTF-8, look like through Windows-1252: symbols inside words, or runs of accents. */
const garbled =
  /[\u0080-\u009f]|[ÂÃ][\u00a0-¿]|â€|\p{L}[‚ƒ„†‡ˆ‰‹‘”›˜£¥¦§¨¬¯±³¶¸¹¼½¾¿]\p{L}|\p{Ll}[ŸŽŠŒ]|\P{ASCII}{4}/u;

async function findLine(file: FileSource, encoding: string, pattern: RegExp): Promise<number | undefined> {
  const decode = createDecoder(encoding);
  let [line, previous] = [1, ""];
  for await (const piece of readBytes(file)) {
    const text = decode(piece);
    const found = pattern.exec(text);
    line += text.slice(0, found?.index).match(/\r\n?|\n/g)?.length ?? 0;
    if (previous.endsWith("\r") && text.startsWith("\n")) line--;
    if (found) return line;
    previous = text;
  }
  return undefined;
}

async function requireWestern(file: FileSource): Promise<void> {
  const notWestern = await findLine(file, "windows-1252", garbled);
  if (notWestern === undefined) return;
  const notUtf8 = await findLine(file, "utf-8", /\uFFFD/);
  const message = `The encoding is unclear: line ${notUtf8} is not UTF-8, and line ${notWestern} does not read as Windows-1252.`;
  throw new FileError(message, "encoding");
}

/** Reads the whole file if it must: the first byte that is not UTF-8 may be in its last row. */
export async function detectEncoding(file: FileSource, chosen?: string): Promise<string> {
  const strict = createDecoder("utf-8", true);
  let isFirst = true;
  for await (const piece of readBytes(file)) {
    if (isFirst) {
      const wide = wideEncoding(piece);
      if (isBinary(createDecoder(wide ?? "utf-8")(piece)))
        throw new FileError(
          "This is an old or encrypted workbook, or another binary file. Save it as .xlsx or CSV.",
        );
      const known = chosen?.toLowerCase() ?? wide;
      if (known) return known;
    }
    isFirst = false;
    if (accepts(strict, piece)) continue;
    await requireWestern(file);
    return "windows-1252";
  }
  return "utf-8";
}
