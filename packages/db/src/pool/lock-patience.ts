import { setTimeout as delay } from "node:timers/promises";
import pLimit from "p-limit";
import { lostToALock } from "../failures";

/**
 * Work that waits for a lock holds a connection and its own locks meanwhile, and others then wait for those. So it
 * waits briefly, rolls back, and tries again.
 */
export interface LockPatience {
  /** The first wait for one lock. It doubles with each try, up to `longestWaitMs`. */
  waitMs: number;
  longestWaitMs: number;
  /** How long to keep trying. */
  totalMs: number;
  /** How many connections the retries may take between them. The rest stay free for work that has met no lock. */
  retriesAtOnce: number;
  /** The one wait of a read-only transaction, which cannot start again once it has passed rows on. */
  readerWaitMs: number;
  /** Ends the retries early, at a shutdown. */
  signal?: AbortSignal;
}

export type Retry = <Result>(attempt: (waitMs: number) => PromiseLike<Result>) => Promise<Result>;

export function createRetry({ waitMs, longestWaitMs, totalMs, retriesAtOnce, signal }: LockPatience): Retry {
  const inTurn = pLimit(retriesAtOnce);
  return async (attempt) => {
    let failure: unknown;
    try {
      return await attempt(waitMs);
    } catch (error) {
      failure = error;
    }
    const deadline = performance.now() + totalMs;
    const isOver = (): boolean => signal?.aborted === true || performance.now() > deadline;
    for (let wait = waitMs; lostToALock(failure) && !isOver();) {
      // The pause lets in whoever was waiting for this work's own locks.
      await delay(wait * (0.1 + Math.random() / 2));
      wait = Math.min(wait * 2, longestWaitMs);
      try {
        return await inTurn(() => {
          if (isOver()) throw failure;
          return attempt(wait);
        });
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  };
}
