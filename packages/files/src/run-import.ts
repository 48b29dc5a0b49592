import { FileError } from "./file-error";
import { type OpenFile, openFile } from "./formats/open-file";
import { type ImportProgress, type SendBatch, type SendOptions, sendReadings } from "./send-readings";
import type { FileSource } from "./text/bytes";
import { columnMappedTo, refuseSecrets } from "./users/column-map";
import { UsersFile, type UsersFileOptions } from "./users/users-file";

export interface ImportOptions extends UsersFileOptions, SendOptions {
  /** A table of passkeys, where it is a file of its own. */
  passkeys?: FileSource;
  encoding?: string;
}

async function openPasskeys({ passkeys, encoding }: ImportOptions): Promise<OpenFile | undefined> {
  try {
    return passkeys && (await openFile(passkeys, "passkey", { encoding }));
  } catch (error) {
    throw error instanceof FileError ? new FileError(`Passkey file: ${error.message}`, error.remedy) : error;
  }
}

/** Reads a file and hands its users to `send`, a batch at a time. To stop between batches, stop iterating. */
export async function* runImport(
  file: FileSource,
  options: ImportOptions,
  send: SendBatch,
): AsyncGenerator<ImportProgress> {
  const { map = [], encoding, part } = options;
  refuseSecrets(map);
  const opened = await openFile(file, "user", { encoding, part, emailColumn: columnMappedTo(map, "email") });
  const users = new UsersFile(opened, await openPasskeys(options), options);
  const report = () => ({
    format: opened.format,
    encoding: opened.encoding,
    columns: users.layouts.columns,
    warnings: users.leftOut.warnings,
  });
  yield* sendReadings({ readings: users.read(), done: () => users.done, report }, options, send);
}
