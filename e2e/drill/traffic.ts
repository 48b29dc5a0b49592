import { askHelpDesk, exportData, managePasskeys, merge, recover } from "./journeys";
import { disputeTakeover, importUsers, purge, reverseMerge } from "./long-journeys";
import { GaveUp, Outing, type Traffic } from "./outing";
import { eventually } from "./patience";
import type { Seeded } from "./seeded";
import { Visitor } from "./visitor";

const journeys = [
  managePasskeys,
  recover,
  askHelpDesk,
  exportData,
  merge,
  reverseMerge,
  reverseMerge,
  purge,
  disputeTakeover,
  importUsers,
];

/** Operators' tools need a recent passkey prompt. A new browser leaves the calls of the last one alone. */
async function keepOperatorsFresh(traffic: Traffic): Promise<void> {
  while (!(await eventually(() => traffic.ending.aborted, 60_000, 500))) {
    for (const role of ["operator", "colleague"] as const) {
      const fresh = Object.assign(new Visitor(traffic.rig, "operator"), {
        authenticator: traffic[role].authenticator,
      });
      if (await eventually(() => fresh.signIn().then(Boolean), 60_000, 500)) traffic[role] = fresh;
    }
  }
}

/** Runs journeys side by side until the traffic's end, and returns how many were finished. */
export async function runTraffic(traffic: Traffic, seeded: Seeded, people: number): Promise<number> {
  const order = seeded.shuffle(journeys);
  let [begun, finished] = [0, 0];

  async function wander(): Promise<void> {
    while (!traffic.ending.aborted) {
      const journey = order[begun++ % order.length];
      const outing = new Outing(traffic);
      try {
        await journey?.(outing);
        finished++;
      } catch (error) {
        if (!(error instanceof GaveUp))
          traffic.rig.problems.push(`${journey?.name} failed: ${String(error)}`);
      }
    }
  }
  await Promise.all([keepOperatorsFresh(traffic), ...Array.from({ length: people }, wander)]);
  return finished;
}

/** SQL: what Keyfold has taken on and has yet to finish. */
export const unfinishedWork = `
  select 'email' as work, id::text from keyfold.mails where status = 'queued'
  union all select 'merge', id::text from keyfold.merges where status in ('verified', 'in_progress')
  union all select 'reversal', id::text from keyfold.merges where status = 'reversal_pending' and reversal_due_at <= now()
  union all select kind, id::text from keyfold.privacy_requests where status = 'building' or status = 'scheduled' and purge_at <= now()
  union all select 'webhook', id::text from keyfold.webhook_deliveries where status = 'pending'
  union all select 'import link', user_id::text from keyfold.import_links where handled_at is null`;

/** Waits for Keyfold to finish its queued work, with no help and on the real clock. */
export async function settle({ rig: { sql } }: Traffic): Promise<void> {
  const unfinished = `${unfinishedWork} union all select 'job', id::text from keyfold_jobs.jobs where locked_at is not null`;
  await eventually(async () => (await sql.unsafe(unfinished)).length === 0, 480_000, 500);

  // This only saves waiting for the next minute's seal.
  const [job] = await sql`select id from keyfold_jobs.add_job('keyfold:seal-audit')`;
  const pending = () => sql`select from keyfold_jobs.jobs where id = ${job?.id}`;
  await eventually(async () => (await pending()).length === 0, 20_000);
}
