import type { Transaction } from "@keyfold/db";
import { exactJson, exactText } from "@keyfold/host-data/export/exact-values";
import type { Dataset } from "@keyfold/host-data/export/exported-rows";
import { listOf } from "@keyfold/host-data/map/row-sql";
import { type SQL, sql } from "drizzle-orm";
import { csvLines, writeCsv } from "../../../base/csv";

type Row = (string | null)[];
type OnRows = (count: number) => void;

const batchCharacters = 64 * 1024;
const maxBatchRows = 1000;
/** With only one asked for, Postgres would stand idle while its answer is parsed. */
const batchesAhead = 2;

/** A query for these values of each of the dataset's rows, in its order. */
export function selectRows({ source, order }: Dataset, values: SQL[]): SQL {
  const named = values.map((value, index) => sql`${value} as ${sql.identifier(`field ${index}`)}`);
  return sql`select ${listOf(named)} from ${source} ${order.length > 0 ? sql`order by ${listOf(order)}` : sql``}`;
}

type Batch = { rows: Row[]; size: number } | { error: unknown };

/** It never rejects, since nothing may be waiting for it yet when it fails. */
function fetchBatch(tx: Transaction, size: number): Promise<Batch> {
  return tx.execute<Record<string, string | null>>(sql.raw(`fetch ${size} from export_rows`)).then(
    (records) => ({ rows: records.map((record) => Object.values(record)), size }),
    (error: unknown) => ({ error }),
  );
}

/** Reads through a cursor. Each batch is sized by the last one read, so that wide rows take no more memory than narrow ones. */
async function* readBatches(tx: Transaction, query: SQL, onRows: OnRows): AsyncGenerator<Row[]> {
  await tx.execute(sql`declare export_rows no scroll cursor for ${query}`);
  const coming = [fetchBatch(tx, 4)];
  try {
    for (let next = coming.shift(); next; next = coming.shift()) {
      const batch = await next;
      if ("error" in batch) throw batch.error;
      const { rows, size } = batch;
      let characters = 1;
      for (const row of rows) for (const value of row) characters += value?.length ?? 0;
      const nextSize = Math.min(Math.ceil((size * batchCharacters) / characters), size * 2, maxBatchRows);
      while (rows.length === size && coming.length < batchesAhead) coming.push(fetchBatch(tx, nextSize));
      if (rows.length > 0) yield rows;
      onRows(rows.length);
    }
  } finally {
    await Promise.all(coming);
  }
  await tx.execute(sql`close export_rows`);
}

/** Postgres writes each whole line, which costs the driver far less than a value at a time. */
async function* asJson(tx: Transaction, dataset: Dataset, onRows: OnRows): AsyncGenerator<string> {
  const parts = dataset.fields.flatMap(({ name, value, baseType }, index) => [
    sql`${`${index === 0 ? "  {" : ", "}${JSON.stringify(name)}: `}::text`,
    sql`coalesce(${exactJson(value, baseType)}, 'null')`,
  ]);
  const line = sql`array_to_string(array[${listOf(parts)}, '}'], '')`;
  let separator = "\n";
  yield "[";
  for await (const rows of readBatches(tx, selectRows(dataset, [line]), onRows)) {
    yield separator + rows.map(([text]) => text).join(",\n");
    separator = ",\n";
  }
  yield "\n]\n";
}

async function* asCsv(tx: Transaction, dataset: Dataset, onRows: OnRows): AsyncGenerator<string> {
  const cells = dataset.fields.map(({ value, baseType }) => exactText(value, baseType));
  yield* writeCsv(
    dataset.fields.map(({ name }) => name),
    [],
  );
  for await (const rows of readBatches(tx, selectRows(dataset, cells), onRows)) yield csvLines(rows);
}

export const fileFormats = { json: asJson, csv: asCsv };
