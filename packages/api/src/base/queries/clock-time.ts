import { clockPause } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";

/**
 * The time by the erasure, dormancy, undo and hold clocks. They stand still while the kill switch is on, since nobody
 * can then sign anything. Their deadlines are moved on when it goes off.
 */
export function clockTime(now: Date): SQL {
  return sql`least((select ${clockPause.startedAt} from ${clockPause}), ${now.toISOString()}::timestamptz)`;
}
