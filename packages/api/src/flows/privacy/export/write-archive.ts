import { type PassThrough, Readable } from "node:stream";
import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { ZipFile } from "yazl";
import { readLanguage } from "../../../base/languages/account-language";
import { absorbedUserIds } from "../../../base/queries/merge-redirects";
import type { Services } from "../../../base/services";
import { refuseHiddenRows } from "@keyfold/host-data/map/table-sql";
import { aboutPage, describeExport } from "./about-page";
import { indexPage } from "./index-page";
import { fileFormats } from "./dataset-files";
import { listDatasets } from "./datasets";
import type { Dataset } from "@keyfold/host-data/export/exported-rows";
import { exactSettings } from "@keyfold/host-data/export/exact-values";

/** The buffer is reused once this resolves. */
type StoreChunk = (chunk: Buffer, percentDone: number) => Promise<void>;

type Counted = Dataset & { rows: number };

export interface ExportedFile extends Pick<Counted, "path" | "label" | "table" | "rows"> {
  columns: string[];
}

const chunkBytes = 256 * 1024;

/** One buffer serves every chunk. Pieces that waited for theirs would outlive V8's young generation, and pile up. */
async function storeInChunks(
  pieces: AsyncIterable<Buffer>,
  store: (chunk: Buffer) => Promise<void>,
): Promise<void> {
  const chunk = Buffer.alloc(chunkBytes);
  let filled = 0;
  for await (const piece of pieces) {
    for (let taken = 0; taken < piece.length;) {
      const copied = piece.copy(chunk, filled, taken);
      taken += copied;
      filled = (filled + copied) % chunkBytes;
      if (filled === 0) await store(chunk);
    }
  }
  if (filled > 0) await store(chunk.subarray(0, filled));
}

async function countRows(tx: Transaction, dataset: Dataset): Promise<Counted> {
  const [counted] = await tx.execute<{ count: string }>(sql`select count(*) from ${dataset.source}`);
  return { ...dataset, rows: Number(counted?.count) };
}

async function countDatasets(tx: Transaction, services: Services, userId: string): Promise<Counted[]> {
  await tx.execute(exactSettings);
  await refuseHiddenRows(tx);
  // Every row is read, so plan for all of them.
  await tx.execute(sql`set local cursor_tuple_fraction = 1`);
  const userIds = [userId, ...(await absorbedUserIds(tx, userId))];
  const datasets = [];
  for (const dataset of await listDatasets(tx, services, userIds))
    datasets.push(await countRows(tx, dataset));
  return datasets;
}

function summarise({ path, label, table, rows, fields }: Counted): ExportedFile {
  return { path, label, table, rows, columns: fields.map(({ name }) => name) };
}

/** What an export would hold, without reading its rows. */
export async function countExport(
  tx: Transaction,
  services: Services,
  userId: string,
): Promise<ExportedFile[]> {
  return (await countDatasets(tx, services, userId)).map(summarise);
}

/** As `writeArchive`, in the caller's transaction. It changes no row. */
export async function writeArchiveIn(
  tx: Transaction,
  services: Services,
  userId: string,
  store: StoreChunk,
): Promise<ExportedFile[]> {
  const datasets = await countDatasets(tx, services, userId);
  const language = (await readLanguage(tx, userId)) ?? services.config.defaultLanguage;
  const formats = Object.entries(fileFormats);
  const total = datasets.reduce((sum, { rows }) => sum + rows, 0) * formats.length;
  let done = 0;
  const onRows = (count: number): void => void (done += count);

  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const fail = (error: Error): void => void output.destroy(error);
  const options = { mtime: services.clock.now(), mode: 0o100600 };
  let reading: Readable | undefined;

  zip.on("error", fail);
  // yazl opens one entry at a time, so the transaction has one cursor at a time.
  const addFile = (path: string, content: () => AsyncIterable<string>): void =>
    zip.addReadStreamLazy(path, options, (opened) => {
      reading = Readable.from(content(), { objectMode: false });
      opened(null, reading.on("error", fail));
    });
  const about = describeExport(services, language);
  zip.addBuffer(Buffer.from(aboutPage(about, datasets, language)), "README.txt", options);
  addFile("index.html", () => indexPage(tx, about, datasets, language));
  for (const dataset of datasets)
    for (const [extension, format] of formats)
      addFile(`${dataset.path}.${extension}`, () => format(tx, dataset, onRows));
  zip.end();

  try {
    await storeInChunks(output, (chunk) => store(chunk, Math.floor((done / (total + 1)) * 100)));
  } finally {
    // Nothing may go on reading from a connection that is about to return to the pool.
    zip.emit("error", new Error("The archive is closed"));
    const last = reading;
    if (last && !last.closed) await new Promise((resolve) => last.once("close", resolve).destroy());
  }
  return datasets.map(summarise);
}

/** Writes the ZIP file of an account and of those merged into it, from one snapshot, as fast as it is stored. */
export async function writeArchive(services: Services, userId: string, store: StoreChunk): Promise<void> {
  await services.db.transaction((tx) => writeArchiveIn(tx, services, userId, store), {
    isolationLevel: "repeatable read",
    accessMode: "read only",
  });
}
