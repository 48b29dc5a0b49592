import { createTaskList, type OutgoingMail } from "@keyfold/api";
import { queueSchema } from "@keyfold/db";
import { Logger, runOnce } from "graphile-worker";
import {
  type Bench,
  describeMachine,
  type Person,
  signUp,
  signInSuperadmin,
  time,
  withBench,
} from "./bench-keyfold";

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100_000, 1_000_000];

/** Nine rows in ten are orders. The rest are tags with a unique name, of which one in a hundred collides. */
async function seed({ db }: Bench, primary: Person, secondary: Person, rows: number): Promise<void> {
  await db.$client.unsafe(`
    drop table if exists orders, tags;
    create table orders as select n::bigint as id, '${secondary.id}'::uuid as user_id, n / 100.0 as total, md5(n::text) as note
      from generate_series(1, ${rows * 0.9}) n;
    create table tags as select '${secondary.id}'::uuid as user_id, 'tag ' || n as name from generate_series(1, ${rows * 0.1}) n
      union all select '${primary.id}', 'tag ' || n from generate_series(100, ${rows * 0.1}, 100) n;
    alter table orders add primary key (id), add foreign key (user_id) references keyfold.users;
    alter table tags add primary key (user_id, name), add foreign key (user_id) references keyfold.users;
    create index on orders (user_id)`);
  await db.$client`vacuum analyze orders, tags`;
  await db.$client`checkpoint`;
}

async function bareUpdates(bench: Bench, primary: Person, secondary: Person): Promise<number> {
  const { $client: sql } = bench.db;
  // Untimed: a bare UPDATE would fail on the rows that collide.
  await sql`delete from tags where user_id = ${primary.id}`;
  const { median } = await time(1, () =>
    sql.begin(async (tx) => {
      await tx`update orders set user_id = ${primary.id} where user_id = ${secondary.id}`;
      await tx`update tags set user_id = ${primary.id} where user_id = ${secondary.id}`;
    }),
  );
  return median;
}

/** Proves a merge by its real codes, then times the queue's run: the engine, its journal, audit rows and mail. */
async function merge(bench: Bench, primary: Person, secondary: Person) {
  const sent: OutgoingMail[] = [];
  const mailer = { send: async (mail: OutgoingMail) => (sent.push(mail), { messageId: mail.id }) };
  const runQueue = () =>
    runOnce({
      connectionString: bench.databaseUrl,
      schema: queueSchema,
      taskList: createTaskList({ ...bench.services, mailer }),
      noHandleSignals: true,
      logger: new Logger(() => () => undefined),
    });
  const codeOf = ({ email }: Person): string =>
    /^[A-Z\d]{4}-[A-Z\d]{4}$/m.exec(sent.findLast(({ to }) => to === email)?.text ?? "")?.[0] ?? "";

  const { merges } = (await signInSuperadmin(bench.services)).api.operator;
  const pair = { primaryUserId: primary.id, secondaryUserId: secondary.id };
  const preview = await time(1, () => merges.preview.query(pair));
  const { mergeId } = await merges.initiate.mutate({ ...pair, ticket: "BENCH-1" });
  await runQueue();
  await primary.api.merge.verify.mutate({ mergeId, code: codeOf(secondary) });
  await secondary.api.merge.verify.mutate({ mergeId, code: codeOf(primary) });

  const baseline = process.memoryUsage.rss();
  let peak = baseline;
  const sampler = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 10);
  const engine = await time(1, runQueue);
  clearInterval(sampler);
  const { status } = await merges.get.query({ mergeId });
  if (status !== "completed") throw new Error(`The merge ended ${status}`);
  return { previewMs: preview.median, engineMs: engine.median, addedMiB: (peak - baseline) / 2 ** 20 };
}

await withBench(
  async (bench) => {
    const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;
    console.log(`${await describeMachine(bench.db)}\n`);
    console.log(
      "| Rows | Bare UPDATEs | Merge | Ratio | Node's memory added | Preview |\n|--:|--:|--:|--:|--:|--:|",
    );
    for (const rows of sizes) {
      const primary = await signUp(bench, `primary${rows}@example.com`);
      const secondary = await signUp(bench, `secondary${rows}@example.com`);
      await seed(bench, primary, secondary, rows);
      const bareMs = await bareUpdates(bench, primary, secondary);
      await seed(bench, primary, secondary, rows);
      const { previewMs, engineMs, addedMiB } = await merge(bench, primary, secondary);

      const [held] = await bench.db.$client`
        select ((select count(*) from orders where user_id = ${primary.id}) + (select count(*) from tags where user_id = ${primary.id}))::int as rows`;
      if (held?.rows !== rows) throw new Error(`The primary holds ${held?.rows} rows, not ${rows}`);
      const cells = [
        seconds(bareMs),
        seconds(engineMs),
        `${(engineMs / bareMs).toFixed(2)}×`,
        `${addedMiB.toFixed(1)} MiB`,
      ];
      console.log(`| ${[rows.toLocaleString("en"), ...cells, seconds(previewMs)].join(" | ")} |`);
    }
  },
  {
    tables: ["orders", "tags"].map((table) => ({
      table,
      userColumn: "user_id",
      label: table,
      merge: "move",
      erase: "delete",
    })),
  },
);
