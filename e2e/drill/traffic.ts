import { journeys } from "./journeys";
import { GaveUp, Outing, type Traffic } from "./outing";
import { eventually } from "./patience";
import type { Seeded } from "./seeded";

const people = 24;

/** Runs journeys side by side until the traffic's end, and returns how many were finished. */
export async function runTraffic(traffic: Traffic, seeded: Seeded): Promise<number> {
  const order = seeded.shuffle(journeys);
  let [begun, finished] = [0, 0];

  async function wander(): Promise<void> {
    while (!traffic.ending.aborted) {
      const journey = order[begun++ % order.length];
      const outing = new Outing(traffic);
      try {
        // The operator's tools need a recent passkey prompt.
        if (begun % 50 === 0) await outing.step(() => traffic.operator.stepUp());
        await journey?.(outing);
        finished++;
      } catch (error) {
        if (!(error instanceof GaveUp))
          traffic.rig.problems.push(`${journey?.name} failed: ${String(error)}`);
      }
    }
  }
  await Promise.all(Array.from({ length: people }, wander));
  return finished;
}

/** Waits for Keyfold to finish its queued work, with no help and on the real clock. */
export async function settle({ rig: { sql } }: Traffic): Promise<void> {
  const unfinished = () => sql`
    select 1 from keyfold.mails where status = 'queued'
    union all select 1 from keyfold.merges where status in ('verified', 'in_progress')
    union all select 1 from keyfold.privacy_requests where status = 'building'
    union all select 1 from keyfold_jobs.jobs where locked_at is not null`;
  await eventually(async () => (await unfinished()).length === 0, 100_000, 500);

  // This only saves waiting for the next minute's seal.
  const [job] = await sql`select id from keyfold_jobs.add_job('keyfold:seal-audit')`;
  const pending = () => sql`select from keyfold_jobs.jobs where id = ${job?.id}`;
  await eventually(async () => (await pending()).length === 0, 20_000);
}
