import { unzipSync, zipSync } from "fflate";
import { FileError } from "../file-error";
import { blobSource, type FileSource } from "../text/bytes";

/** A workbook is read whole, unlike any other file. */
const mostBytes = 100 * 2 ** 20;

export interface Sheet {
  name: string;
  /** Its rows as CSV, each on the line of its row number. */
  csv: FileSource;
}

export async function isZip(file: FileSource): Promise<boolean> {
  return (await file.read(0, 4)).join() === "80,75,3,4";
}

/**
 * The library would unpack any amount, and in a worker, which the console's content security policy forbids. So it
 * gets the same archive with nothing left to unpack.
 */
async function repack(file: FileSource): Promise<Blob> {
  const tooLarge = new FileError(
    "The workbook unpacks to more than 100 MiB. Save it as CSV, which has no limit.",
  );
  if (file.size > mostBytes) throw tooLarge;
  let [bytes, isPocketId] = [0, false];
  const parts = unzipSync(await file.read(0, file.size), {
    filter({ name, originalSize }) {
      isPocketId ||= name === "database.json";
      const isNeeded = /^xl\/.*\.(xml|rels)$/.test(name);
      if (isNeeded && (bytes += originalSize) > mostBytes) throw tooLarge;
      return isNeeded;
    },
  });
  if (parts["xl/workbook.xml"]) return new Blob([zipSync(parts, { level: 0 }) as Uint8Array<ArrayBuffer>]);
  throw new FileError(
    isPocketId
      ? "This is a ZIP archive. Unpack it, and import its database.json."
      : "This is a ZIP archive, or a workbook that is not .xlsx. Unpack it, or save it as .xlsx or CSV.",
  );
}

function toCell(value: unknown): string {
  // A spreadsheet's fraction of a day comes out a millisecond short.
  if (value instanceof Date) return new Date(Math.round(value.getTime() / 1000) * 1000).toISOString();
  const text = String(value ?? "").replace(/[\r\n]+/g, " ");
  return /[",;\t|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export async function readWorkbook(file: FileSource): Promise<Sheet[]> {
  try {
    const { default: readSheets } = await import("read-excel-file/universal");
    // Numbers stay as they are written, so that a long id is not rounded.
    const sheets = await readSheets(await repack(file), { parseNumber: (digits) => digits });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      csv: blobSource(new Blob(data.map((row) => `${row.map(toCell).join(",")}\n`))),
    }));
  } catch (error) {
    throw error instanceof FileError ? error : new FileError("The workbook is damaged or cut short.");
  }
}
