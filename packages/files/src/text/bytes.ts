import { Gunzip } from "fflate";
import { FileError } from "../file-error";

/** A file that can be read more than once, a piece at a time. */
export interface FileSource {
  size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

const pieceBytes = 64 * 1024;

/** Lists of people pack to about a tenth. A file that is all padding packs to a thousandth. */
const mostGrowth = 200;
const harmlessBytes = 8 * 2 ** 20;

export function blobSource(blob: Blob): FileSource {
  return {
    size: blob.size,
    read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
  };
}

/** The file's content, unpacked if it is gzip, as Auth0's exports are. */
export async function* readBytes(
  file: FileSource,
  onProgress?: (share: number) => void,
): AsyncGenerator<Uint8Array> {
  const [first, second] = await file.read(0, 2);
  const unpacked: Uint8Array[] = [];
  const gunzip = first === 0x1f && second === 0x8b && new Gunzip((piece) => unpacked.push(piece));
  const step = gunzip ? pieceBytes / 8 : pieceBytes;
  let total = 0;

  for (let offset = 0; offset < file.size; offset += step) {
    onProgress?.(offset / file.size);
    const piece = await file.read(offset, step);
    try {
      if (gunzip) gunzip.push(piece, offset + step >= file.size);
      else unpacked.push(piece);
    } catch {
      throw new FileError("The gzip file is damaged or cut short.");
    }
    for (const bytes of unpacked.splice(0)) {
      total += bytes.length;
      if (total > harmlessBytes + mostGrowth * (offset + step))
        throw new FileError(
          `The gzip file unpacks to more than ${mostGrowth} times its size, which is the limit. If it really is a list of users, unpack it first.`,
        );
      for (let at = 0; at < bytes.length; at += pieceBytes) yield bytes.subarray(at, at + pieceBytes);
    }
  }
}
