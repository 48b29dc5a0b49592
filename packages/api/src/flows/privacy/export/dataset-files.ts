import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { csvLines, writeCsv } from "../../../base/csv";
import { listOf } from "@keyfold/host-data/map/row-sql";
import type { Dataset } from "@keyfold/host-data/export/exported-rows";
import { cellText, exactJson } from "@keyfold/host-data/export/exact-values";

/** Each value is JSON text, or null. */
type Row = (string | null)[];

const batchCharacters = 64 * 1024;
const maxBatchRows = 500;

/** Reads through a cursor. Each batch is sized by the one before, so that wide rows take no more memory than narrow ones. */
export async function* readBatches(
  tx: Transaction,
  { fields, source, order }: Dataset,
  onRows: (count: number) => void,
): AsyncGenerator<Row[]> {
  const values = fields.map(
    ({ value, baseType }, index) => sql`${exactJson(value, baseType)} as ${sql.identifier(`field ${index}`)}`,
  );
  const orderBy = order.length > 0 ? sql`order by ${listOf(order)}` : sql``;
  await tx.execute(
    sql`declare export_rows no scroll cursor for select ${listOf(values)} from ${source} ${orderBy}`,
  );
  for (let size = 4; ;) {
    const batch = await tx.execute<Record<string, string | null>>(sql.raw(`fetch ${size} from export_rows`));
    const rows = batch.map((record) => Object.values(record));
    let characters = 1;
    for (const row of rows) for (const value of row) characters += value?.length ?? 0;
    if (rows.length > 0) yield rows;
    onRows(batch.length);
    if (batch.length < size) break;
    size = Math.min(Math.ceil((size * batchCharacters) / characters), size * 2, maxBatchRows);
  }
  await tx.execute(sql`close export_rows`);
}

async function* asJson({ fields }: Dataset, batches: AsyncIterable<Row[]>): AsyncGenerator<string> {
  const keys = fields.map(({ name }) => JSON.stringify(name));
  const asObject = (row: Row): string =>
    `  {${keys.map((key, index) => `${key}: ${row[index] ?? "null"}`).join(", ")}}`;
  let separator = "\n";
  yield "[";
  for await (const rows of batches) {
    yield separator + rows.map(asObject).join(",\n");
    separator = ",\n";
  }
  yield "\n]\n";
}

async function* asCsv({ fields }: Dataset, batches: AsyncIterable<Row[]>): AsyncGenerator<string> {
  const asCells = (row: Row): Row =>
    fields.map(({ baseType }, index) => cellText(row[index] ?? null, baseType));
  yield* writeCsv(
    fields.map(({ name }) => name),
    [],
  );
  for await (const rows of batches) yield csvLines(rows.map(asCells));
}

export const fileFormats = { json: asJson, csv: asCsv };
