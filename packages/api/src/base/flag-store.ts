import { type Database, flags } from "@keyfold/db";
import { secondMs } from "./durations";
import type { Clock } from "./clock";
import type { Flags } from "./config/flags";

const freshForMs = 2 * secondMs;

export interface FlagStore {
  read(): Promise<Flags>;
  /** Makes this instance see a change at once. The others see it within two seconds. */
  forget(): void;
}

/** Every request asks for the kill switch, so one read serves all the requests of two seconds. */
export function createFlagStore(db: Database, clock: Clock, defaults: Flags): FlagStore {
  let latest: { readAt: number; values: Promise<Flags> } | undefined;

  async function load(): Promise<Flags> {
    try {
      const rows = await db.select().from(flags);
      return { ...defaults, ...Object.fromEntries(rows.map((row) => [row.name, row.value])) };
    } catch (error) {
      latest = undefined;
      throw error;
    }
  }

  return {
    read() {
      const now = clock.now().getTime();
      if (!latest || Math.abs(now - latest.readAt) >= freshForMs) latest = { readAt: now, values: load() };
      return latest.values;
    },
    forget() {
      latest = undefined;
    },
  };
}
