import { setTimeout as delay } from "node:timers/promises";

/** Polls until the condition holds, and says whether it did in time. One that throws does not hold. */
export async function eventually(
  holds: () => boolean | Promise<boolean>,
  patienceMs: number,
  everyMs = 100,
): Promise<boolean> {
  const deadline = performance.now() + patienceMs;
  while (performance.now() < deadline) {
    try {
      if (await holds()) return true;
    } catch {
      // The server or the database is away.
    }
    await delay(everyMs);
  }
  return false;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function spread(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (index: number): number => Math.round(sorted.at(index) ?? NaN);
  return `median ${at(Math.floor(sorted.length / 2))} ms, worst ${at(-1)} ms, of ${sorted.length}`;
}
