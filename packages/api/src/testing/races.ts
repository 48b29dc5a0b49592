import { outcomes } from "./browser";
import type { World } from "./world";

/** Resolves once this many of the world's connections are waiting for a lock, or `unless` has settled. */
export async function untilWaiting(world: World, count: number, unless: Promise<unknown>): Promise<void> {
  const call = { settled: false };
  void Promise.allSettled([unless]).then(() => (call.settled = true));
  while (!call.settled) {
    const waiting = await world.db.$client`
      select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    if (waiting.length >= count) return;
  }
}

/** Runs `work` while another transaction holds what `lock` takes. */
export async function whileLocked<Result>(
  world: World,
  lock: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const gate = await world.db.$client.reserve();
  try {
    await gate.unsafe(`begin; ${lock}`);
    return await work();
  } finally {
    await gate`commit`;
    gate.release();
  }
}

/**
 * Holds each call just short of its commit, or behind whatever it waits for, until all have begun. They then race
 * for real, in the order given. `lock` says where they are held: at their audit row, unless told otherwise.
 */
export async function overlap(
  world: World,
  calls: (() => Promise<unknown>)[],
  lock = "lock table keyfold.audit_log in share mode",
): Promise<string[]> {
  const started: Promise<unknown>[] = [];
  await whileLocked(world, lock, async () => {
    for (const call of calls) {
      const running = call();
      await untilWaiting(world, started.push(running), running);
    }
  });
  return outcomes(started);
}
