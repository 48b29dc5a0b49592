import type { LockPatience } from "@keyfold/db";

/** Somebody is waiting for the answer, and everybody else needs the pool. */
export const requestLocks: LockPatience = {
  waitMs: 250,
  longestWaitMs: 250,
  totalMs: 10_000,
  retriesAtOnce: 3,
  readerWaitMs: 2000,
};

/** For commands, and for jobs on the host's tables. The first wait is below Postgres's deadlock timeout, so Keyfold gives way. */
export const longWorkLocks: LockPatience = {
  waitMs: 500,
  longestWaitMs: 4000,
  totalMs: 600_000,
  retriesAtOnce: 5,
  readerWaitMs: 600_000,
};
