import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { writeArchive } from "../../packages/api/src/flows/privacy/export/write-archive";
import type { Bench } from "./bench-keyfold";
import { measure } from "./measure-merge";

const turns = 3;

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

/** Seconds on the clock, and of CPU in Node and Postgres together. */
async function cost(bench: Bench, work: () => Promise<unknown>): Promise<{ clock: number; cpu: number }> {
  const before = process.cpuUsage();
  const { seconds, cpuSeconds } = await measure(bench, work);
  const { user, system } = process.cpuUsage(before);
  return { clock: seconds, cpu: cpuSeconds + (user + system) / 1e6 };
}

/** Times the archive's writing against `COPY`, by turns. Both discard their output. */
export async function compareWithCopy(bench: Bench, userId: string): Promise<string> {
  const lines: string[] = [];
  while (lines.length < turns) {
    const copy = await cost(bench, () => copyThroughGzip(bench, userId));
    const own = await cost(bench, () => writeArchive(bench.services, userId, () => Promise.resolve()));
    const ratio = (of: "clock" | "cpu"): string =>
      `${(own[of] / copy[of]).toFixed(2)}× (${own[of].toFixed(1)} s to ${copy[of].toFixed(1)} s)`;
    lines.push(`\n  ${ratio("clock")} by the clock, ${ratio("cpu")} by CPU`);
  }
  return lines.join("");
}
