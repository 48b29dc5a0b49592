import type { Services } from "@keyfold/api";
import { writeWatchOf } from "@keyfold/db";
import { Gauge, type Registry } from "prom-client";

const patienceMs = 3000;
const dueJobs = `keyfold_jobs.jobs
  where task_identifier like 'keyfold:%' and locked_at is null and attempts < max_attempts and run_at <= now()`;

/** Each reads an index or the queue, so none grows with the number of customers. */
const gauges: Record<string, [help: string, query: string]> = {
  jobs_due: ["Jobs that are due and not yet running", `select count(*) from ${dueJobs}`],
  jobs_wait_seconds: [
    "How long the oldest due job has waited",
    `select extract(epoch from now() - min(run_at)) from ${dueJobs}`,
  ],
  mails_queued: ["Mails not yet sent", "select count(*) from keyfold.mails where status = 'queued'"],
  mails_failed: ["Mails that failed for good", "select count(*) from keyfold.mails where status = 'failed'"],
  webhooks_pending: [
    "Webhook deliveries not yet made",
    "select count(*) from keyfold.webhook_deliveries where status = 'pending'",
  ],
  webhooks_failed: [
    "Webhook deliveries that were given up",
    "select count(*) from keyfold.webhook_deliveries where status = 'failed'",
  ],
  alerts_open: [
    "Alerts not yet acknowledged",
    "select count(*) from keyfold.alerts where acknowledged_at is null",
  ],
  audit_sealed_timestamp_seconds: [
    "When the audit chain was last sealed, or 0",
    "select extract(epoch from sealed_at) from keyfold.audit_batches order by number desc limit 1",
  ],
};

const readAll = `select ${Object.entries(gauges)
  .map(([name, [, query]]) => `coalesce((${query}), 0)::float8 as ${name}`)
  .join(", ")}`;

/** The returned function reads them all in one query. While that fails they have no value, rather than a stale one. */
export function addDatabaseGauges(registry: Registry, { db }: Services): () => Promise<void> {
  const gauge = (name: string, help: string): Gauge =>
    new Gauge({ name: `keyfold_${name}`, help, registers: [registry] });
  const up = gauge("database_up", "Whether the database answered this scrape");
  const writable = gauge("database_writable", "Whether the database takes writes");
  const values = Object.entries(gauges).map(([name, [help]]) => [name, gauge(name, help)] as const);

  return async () => {
    const [row] = await db.$client
      .unsafe<Record<string, number>[]>(readAll)
      .signal(AbortSignal.timeout(patienceMs))
      .catch(() => []);
    up.set(row ? 1 : 0);
    writable.set(
      row &&
        (await writeWatchOf(db)
          ?.takesWrites()
          .catch(() => false))
        ? 1
        : 0,
    );
    for (const [name, value] of values) {
      if (row) value.set(row[name] ?? 0);
      else value.remove();
    }
  };
}
