import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { writeArchive } from "../../packages/api/src/flows/privacy/export/write-archive";
import { type Bench, time } from "./bench-keyfold";

const turns = 3;
const target = 2;

/** The least that an export must do: Postgres writes the same rows as JSON and as CSV, and gzip packs each. */
async function copyThroughGzip({ db }: Bench, userId: string): Promise<void> {
  const rows = `from public.orders t where user_id = '${userId}' order by id`;
  for (const copy of [
    `copy (select row_to_json(t) ${rows}) to stdout`,
    `copy (select * ${rows}) to stdout (format csv, header)`,
  ]) {
    const pieces = await db.$client.unsafe(copy).readable();
    await pipeline(inBlocks(pieces), createGzip(), new Writable({ write: (_, __, done) => done() }));
  }
}

/** COPY sends a message for each row. Iterating joins those that have arrived, which spares gzip a call for each. */
async function* inBlocks(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const piece of pieces) yield piece;
}

/** Times the archive's writing against `COPY`, by turns, with nothing else running. Both discard their output. */
export async function compareWithCopy(bench: Bench, userId: string): Promise<string> {
  const pairs: { copy: number; keyfold: number }[] = [];
  while (pairs.length < turns) {
    const copy = await time(1, () => copyThroughGzip(bench, userId));
    const keyfold = await time(1, () => writeArchive(bench.services, userId, () => Promise.resolve()));
    pairs.push({ copy: copy.median, keyfold: keyfold.median });
  }
  const described = pairs.map(
    ({ copy, keyfold }) =>
      `${(keyfold / copy).toFixed(2)}× (${(keyfold / 1000).toFixed(1)} s to ${(copy / 1000).toFixed(1)} s)`,
  );
  return `${described.join(", ")}; the target is ${target}×`;
}
