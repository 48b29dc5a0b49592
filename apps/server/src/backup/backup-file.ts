import { randomBytes } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { link, open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { errorCode, StartupError, systemCause } from "../startup-error";
import { ageHeader, decrypt, type Decryption, encrypting, type Encryption } from "./encryption";
import { decodeFrames, type Frame } from "./frames";
import type { Seal } from "./seal";

const chunkSize = 128 * 1024;

const taken = (path: string): StartupError =>
  new StartupError(`${path} already exists, and a backup replaces nothing. Choose another name.`);

/** Unlike a rename, a link fails if the name has been taken meanwhile. */
async function publish(draft: string, path: string): Promise<void> {
  await link(draft, path).catch((error: unknown) => {
    if (errorCode(error) === "EEXIST" || existsSync(path)) throw taken(path);
    // Some mounted folders have no hard links.
    return rename(draft, path);
  });
  const folder = await open(dirname(path));
  // Nor can they all sync a folder.
  await folder.sync().catch(() => {});
  await folder.close();
}

/** Compresses into a private draft, which takes the name only once it is whole and on disk. Returns its size. */
export async function writeBackupFile(
  path: string,
  content: AsyncIterable<Buffer>,
  encryption?: Encryption,
): Promise<number> {
  if (existsSync(path)) throw taken(path);
  const encrypt = encryption && (await encrypting(encryption));
  const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
  try {
    // Made first, so that a failure at once cannot remove it before it is there.
    await (await open(draft, "wx", 0o600)).close();
    // The fastest level, since the server's cores are serving meanwhile.
    const gzip = createGzip({ level: 1, chunkSize });
    const target = createWriteStream(draft, { flags: "r+", flush: true });
    await (encrypt ? pipeline(content, gzip, encrypt, target) : pipeline(content, gzip, target));
    await publish(draft, path);
    return (await stat(path)).size;
  } catch (error) {
    const onDisk =
      error instanceof Error && "syscall" in error && /^(open|write|fsync)$/.test(String(error.syscall));
    if (onDisk && !/^(ECONN|EPIPE)/.test(errorCode(error) ?? ""))
      throw new StartupError(`Cannot write ${path}: ${systemCause(error)}. No backup was made.`);
    throw error;
  } finally {
    await rm(draft, { force: true });
  }
}

export interface BackupSource {
  file: string;
  decryption?: Decryption;
}

async function* readBytes(path: string, end?: number): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path, { end });
  } catch (error) {
    throw new StartupError(`Cannot read ${path}: ${systemCause(error)}.`);
  }
}

export async function readBackupFile(
  { file, decryption = {} }: BackupSource,
  onFrame: (frame: Frame) => Promise<void> | void,
): Promise<Seal> {
  let opening = "";
  for await (const chunk of readBytes(file, ageHeader.length - 1)) opening += chunk.toString("latin1");
  const source = Readable.from(
    opening === ageHeader ? decrypt(readBytes(file), decryption) : readBytes(file),
  );
  const gunzip = createGunzip({ chunkSize });
  source.on("error", (error) => gunzip.destroy(error));
  try {
    return await decodeFrames(source.pipe(gunzip), onFrame);
  } finally {
    source.destroy();
    gunzip.destroy();
  }
}
