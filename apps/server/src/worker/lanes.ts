import type { LockPatience } from "@keyfold/db";

export interface Lane {
  name: string;
  /** How many of its jobs run at a time. */
  slots: number;
  pool: "long" | "brief";
  takes(task: string): boolean;
}

/** These read or change the host app's tables, so they can be long, and can wait on the host's locks. */
export const hostTableTasks = [
  "keyfold:build-export",
  "keyfold:purge-account",
  "keyfold:run-merge",
  "keyfold:reverse-merge",
  "keyfold:tombstone-merged",
  "keyfold:apply-retention",
];
export const mailTask = "keyfold:deliver-mail";

/** Each lane has its own slots, so nothing that is stuck in one keeps the jobs of another waiting. */
export const lanes: Lane[] = [
  { name: "mail", slots: 4, pool: "brief", takes: (task) => task === mailTask },
  { name: "host tables", slots: 3, pool: "long", takes: (task) => hostTableTasks.includes(task) },
  {
    name: "other",
    slots: 3,
    pool: "brief",
    takes: (task) => task !== mailTask && !hostTableTasks.includes(task),
  },
];

/** An export takes two connections, and two run at a time. */
export const poolSizes = { long: 5, brief: 4 };

/** A brief job soon gives its slot back, and the queue runs it again later. */
export const briefJobLocks: LockPatience = {
  waitMs: 250,
  longestWaitMs: 250,
  totalMs: 1000,
  retriesAtOnce: 2,
  readerWaitMs: 2000,
};
