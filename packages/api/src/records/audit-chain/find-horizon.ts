import { setTimeout as delay } from "node:timers/promises";
import { auditLog, type Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { after } from "../../base/durations";
import type { Services } from "../../base/services";

const pollMs = 25;
const maxPolls = 8;

export interface Horizon {
  /** The newest row that is committed. */
  lastId: number;
  /** Unset while a transaction may yet commit a row below `lastId`. Else no honest row above it is older than this. */
  settledAt?: Date;
}

/** An insert takes this lock before it takes its id, and keeps it until its row is visible or gone. */
async function openWriters(executor: Executor): Promise<string[]> {
  const writers = await executor.execute<{ id: string }>(sql`
    select virtualtransaction as id from pg_locks
    where relation = 'keyfold.audit_log'::regclass and mode = 'RowExclusiveLock'
      and database = (select oid from pg_database where datname = current_database())`);
  return writers.map(({ id }) => id);
}

/** How far the log can be sealed. It watches the writers and takes no lock, so none of them waits. */
export async function findHorizon({ db, clock }: Services): Promise<Horizon> {
  const now = clock.now();
  // A row carries the time at which its transaction began, so one that is still open holds `settledAt` back.
  const [seen] = await db.execute<{ lastId: string | null; oldestMs: number | null }>(sql`
    select
      (select max(id) from ${auditLog} where id <= (select last_value from keyfold.audit_log_id_seq)) as "lastId",
      (select date_part('epoch', now() - min(xact_start)) * 1000 from pg_stat_activity
        where datname = current_database() and application_name = 'keyfold') as "oldestMs"`);
  const lastId = Number(seen?.lastId ?? 0);

  let awaited = await openWriters(db);
  for (let poll = 0; awaited.length > 0 && poll < maxPolls; poll++) {
    await delay(pollMs);
    const open = await openWriters(db);
    awaited = awaited.filter((writer) => open.includes(writer));
  }
  if (awaited.length > 0) return { lastId };
  return { lastId, settledAt: after(now, -Math.ceil(Math.max(0, seen?.oldestMs ?? 0))) };
}
