import { createTaskList, type OutgoingMail } from "@keyfold/api";
import { queueSchema } from "@keyfold/db";
import { Logger, runOnce } from "graphile-worker";
import { type Bench, type Person, signInSuperadmin } from "./bench-keyfold";

export interface Measure {
  seconds: number;
  /** Of Postgres's connections, which other work on the machine hardly changes. Zero except on Linux. */
  cpuSeconds: number;
  /** The most that this process's resident memory grew. */
  addedMiB: number;
}

async function readPostgresCpu({ db }: Bench): Promise<Map<number, number>> {
  const rows = await db.$client<{ pid: number; nanoseconds: string | null }[]>`
    select pid, split_part(pg_read_file('/proc/' || pid || '/schedstat', 0, 100, true), ' ', 1) as nanoseconds
    from pg_stat_activity where backend_type = 'client backend'`;
  return new Map(rows.map(({ pid, nanoseconds }) => [pid, Number(nanoseconds) / 1e9]));
}

export async function measure(bench: Bench, work: () => Promise<unknown>): Promise<Measure> {
  const cpuBefore = await readPostgresCpu(bench);
  const [start, baseline] = [performance.now(), process.memoryUsage.rss()];
  let peak = baseline;
  const sampler = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 10);
  await work().finally(() => clearInterval(sampler));
  const seconds = (performance.now() - start) / 1000;
  const used = [...(await readPostgresCpu(bench))].map(([pid, cpu]) => cpu - (cpuBefore.get(pid) ?? 0));
  return {
    seconds,
    cpuSeconds: used.reduce((sum, cpu) => sum + cpu, 0),
    addedMiB: (peak - baseline) / 2 ** 20,
  };
}

/** Proves a merge by its real codes, then measures the queue's run: the engine, its journal, audit rows and mail. */
export async function measureMerge(
  bench: Bench,
  primary: Person,
  secondary: Person,
): Promise<{ mergeId: string; preview: Measure; engine: Measure }> {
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
  const preview = await measure(bench, () => merges.preview.query(pair));
  // Seeding can outlast the five minutes for which a sign-in counts as fresh.
  for (const person of [primary, secondary]) await person.signIn();
  const { mergeId } = await merges.initiate.mutate({ ...pair, ticket: "BENCH-1" });
  await runQueue();
  await primary.api.merge.verify.mutate({ mergeId, code: codeOf(secondary) });
  await secondary.api.merge.verify.mutate({ mergeId, code: codeOf(primary) });

  const engine = await measure(bench, runQueue);
  const { status, failure } = await merges.get.query({ mergeId });
  if (status !== "completed") throw new Error(`The merge ended ${status}. ${failure}`);
  return { mergeId, preview, engine };
}
