import { Gunzip } from "fflate";
import { FileError } from "../file-error";

/** A file that can be read more than once, a piece at a time. */
export interface FileSource {
  size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

const pieceBytes = 64 * 1024;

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

  for (let offset = 0; offset < file.size; offset += step) {
    onProgress?.(offset / file.size);
    const piece = await file.read(offset, step);
    try {
      if (gunzip) gunzip.push(piece, offset + step >= file.size);
      else unpacked.push(piece);
    } catch {
      throw new FileError("The gzip file is damaged or cut short.");
    }
    yield* unpacked.splice(0).filter(({ length }) => length > 0);
  }
}
