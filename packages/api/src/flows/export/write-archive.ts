import { type PassThrough, Readable } from "node:stream";
import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { ZipFile } from "yazl";
import type { Services } from "../../core/services";
import { aboutPage } from "./about-page";
import { fileFormats, readRows } from "./dataset-files";
import { type Dataset, listDatasets } from "./datasets";
import { exactSettings } from "./exact-values";

export interface ArchiveSink {
  store(chunk: Buffer): Promise<void>;
  onProgress(percent: number): void;
}

const chunkBytes = 256 * 1024;

/** Joins many small pieces into few large ones, for the compressor and for the database. */
async function* gather<Piece extends { length: number }>(
  pieces: AsyncIterable<Piece>,
  atLeast: number,
): AsyncGenerator<Piece[]> {
  let [gathered, length]: [Piece[], number] = [[], 0];
  for await (const piece of pieces) {
    gathered.push(piece);
    length += piece.length;
    if (length < atLeast) continue;
    yield gathered;
    [gathered, length] = [[], 0];
  }
  if (length > 0) yield gathered;
}

async function* encode(lines: AsyncIterable<string>): AsyncGenerator<Buffer> {
  for await (const gathered of gather(lines, 32 * 1024)) yield Buffer.from(gathered.join(""));
}

async function countRows(tx: Transaction, dataset: Dataset): Promise<Dataset & { rows: number }> {
  const [counted] = await tx.execute<{ count: string }>(sql`select count(*) from ${dataset.source}`);
  return { ...dataset, rows: Number(counted?.count) };
}

async function writeFiles(
  tx: Transaction,
  services: Services,
  userIds: string[],
  sink: ArchiveSink,
): Promise<void> {
  const datasets = [];
  for (const dataset of await listDatasets(tx, services.config, userIds))
    datasets.push(await countRows(tx, dataset));

  const formats = Object.entries(fileFormats);
  const total = datasets.reduce((sum, { rows }) => sum + rows, 0) * formats.length;
  let done = 0;
  const onRows = (count: number): void => sink.onProgress(Math.floor(((done += count) / (total + 1)) * 100));

  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const fail = (error: Error): void => void output.destroy(error);
  const options = { mtime: services.clock.now(), mode: 0o100600 };
  let reading: Readable | undefined;

  zip.on("error", fail);
  zip.addBuffer(Buffer.from(aboutPage(services, datasets)), "README.txt", options);
  for (const dataset of datasets) {
    for (const [extension, format] of formats) {
      // yazl opens one entry at a time, so the transaction has one cursor at a time.
      zip.addReadStreamLazy(`${dataset.path}.${extension}`, options, (opened) => {
        reading = Readable.from(encode(format(dataset, readRows(tx, dataset, onRows))), {
          objectMode: false,
        });
        opened(null, reading.on("error", fail));
      });
    }
  }
  zip.end();

  try {
    for await (const pieces of gather<Buffer>(output, chunkBytes)) await sink.store(Buffer.concat(pieces));
  } finally {
    // Nothing may go on reading from a connection that is about to return to the pool.
    zip.emit("error", new Error("The archive is closed"));
    const last = reading;
    if (last && !last.closed) await new Promise((resolve) => last.once("close", resolve).destroy());
  }
}

/** Writes a person's ZIP file from one snapshot, as fast as the sink takes it. */
export function writeArchive(services: Services, userIds: string[], sink: ArchiveSink): Promise<void> {
  return services.db.transaction(
    async (tx) => {
      await tx.execute(exactSettings);
      // A policy that hid rows would be an error, not a short export. Every row is read, so plan for all of them.
      await tx.execute(
        sql`select set_config('row_security', 'off', true), set_config('cursor_tuple_fraction', '1', true)`,
      );
      await writeFiles(tx, services, userIds, sink);
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}
