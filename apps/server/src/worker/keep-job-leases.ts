import { setTimeout as delay } from "node:timers/promises";
import { describeError, freeAbandonedJobs, renewEveryMs, renewJobLeases, type Services } from "@keyfold/api";
import { adoptEarlierJobs } from "@keyfold/db";

const retryMs = 1000;
const adoptEveryMs = 60_000;

/** Holds on to the jobs that this process is running, and frees those that nobody is, until the signal. */
export async function keepJobLeases(
  services: Services,
  running: Set<string>,
  signal: AbortSignal,
): Promise<void> {
  // After an outage every lease is stale, so the other workers get time for a retry in which to renew theirs.
  let wasInTouch = false;
  let adoptedAt = performance.now();
  while (!signal.aborted) {
    let pauseMs: number = wasInTouch ? renewEveryMs : 2 * retryMs;
    try {
      await renewJobLeases(services, [...running]);
      await (wasInTouch ? freeAbandonedJobs(services) : services.db.$client`select`);
      wasInTouch = true;
      // During a rolling upgrade, instances of the earlier release go on using their own queue.
      if (performance.now() - adoptedAt > adoptEveryMs) {
        adoptedAt = performance.now();
        await adoptEarlierJobs(services.db.$client);
      }
    } catch (error) {
      services.log.warn({ code: describeError(error).code }, "job leases not renewed");
      wasInTouch = false;
      pauseMs = retryMs;
    }
    await delay(pauseMs, undefined, { signal }).catch(() => {});
  }
}
