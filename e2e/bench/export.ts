import { buffer } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { createTaskList, downloadExport } from "@keyfold/api";
import { unzipSync } from "fflate";
import type { JobHelpers } from "graphile-worker";
import type { Browser } from "../../packages/api/src/testing/browser";
import { compareWithCopy } from "./export-against-copy";
import { describeMachine, signUp, withBench } from "./bench-keyfold";

const rows = Number(process.argv[2] ?? 1_000_000);
const mebibytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

/** Signs in again and again, 20 ms apart, until `work` is done, and notes the most memory that the process held. */
async function during(visitor: Browser, work: Promise<unknown>) {
  const [start, times] = [performance.now(), [] as number[]];
  let [peakBytes, isDone] = [0, false];
  const sampler = setInterval(() => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss())), 10);
  const finished = work.finally(() => (isDone = true));
  while (!isDone) {
    // With a live cookie, it would also be timed ending the last session.
    visitor.cookies.clear();
    const began = performance.now();
    await visitor.signIn();
    times.push(performance.now() - began);
    await delay(20);
  }
  await finished.finally(() => clearInterval(sampler));
  times.sort((a, b) => a - b);
  const at = (share: number): string => `${times[Math.floor((times.length - 1) * share)]?.toFixed(0)} ms`;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  return { peakBytes, summary: `${seconds} s; ${times.length} sign-ins, median ${at(0.5)}, p99 ${at(0.99)}` };
}

function countLines(file: Uint8Array = new Uint8Array()): number {
  let lines = 0;
  for (let at = file.indexOf(10); at !== -1; at = file.indexOf(10, at + 1)) lines++;
  return lines;
}

await withBench(
  async (bench) => {
    const { services, db } = bench;
    const [owner, visitor] = [
      await signUp(bench, "owner@example.com"),
      await signUp(bench, "visitor@example.com"),
    ];
    await db.$client.unsafe(`
      create table public.orders (
        id bigint primary key, user_id uuid references keyfold.users, total numeric(12,2), note text, meta jsonb, placed timestamptz);
      insert into public.orders
        select n, '${owner.id}', n / 100.0, 'Café order ' || md5(n::text), jsonb_build_object('items', n % 9), now() - n * interval '1 second'
        from generate_series(1, ${rows}) n;
      create index on public.orders (user_id);
      analyze public.orders`);

    const idle = await during(visitor, delay(10_000));
    const baseline = process.memoryUsage.rss();
    const { exportId } = await owner.api.gdpr.export.mutate();
    const task = createTaskList(services)["keyfold:build-export"];
    const build = await during(
      visitor,
      Promise.resolve(task?.({ requestId: exportId, attempt: 0 }, { job: { attempts: 1 } } as JobHelpers)),
    );

    const open = () => downloadExport(services, owner.incoming(), exportId);
    const { content, sizeBytes } = await open();
    const download = await during(
      visitor,
      (async () => {
        for await (const chunk of content) void chunk;
      })(),
    );

    console.log(await describeMachine(db));
    console.log(`No export: ${idle.summary}; resident memory ${mebibytes(baseline)}`);
    console.log(`Build:     ${build.summary}; at most ${mebibytes(build.peakBytes - baseline)} more`);
    console.log(`Download:  ${download.summary}; at most ${mebibytes(download.peakBytes - baseline)} more`);

    console.log(`Against COPY through gzip: ${await compareWithCopy(bench, owner.id)}`);

    // Read whole: fflate's streaming reader can mistake compressed bytes for the next entry's signature.
    const files = unzipSync(await buffer((await open()).content));
    if (countLines(files["app/orders.json"]) !== rows + 2 || countLines(files["app/orders.csv"]) !== rows + 1)
      throw new Error("The export does not hold every row");
    const unpacked = Object.values(files).reduce((sum, { length }) => sum + length, 0);
    console.log(
      `${rows} rows: ${mebibytes(unpacked)} of JSON and CSV in a ZIP file of ${mebibytes(sizeBytes)}`,
    );
  },
  { tables: [{ table: "orders", userColumn: "user_id", label: "Orders", merge: "move", erase: "delete" }] },
);
