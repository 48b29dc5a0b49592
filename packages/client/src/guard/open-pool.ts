import type { Pool, PoolClient } from "pg";
import { FirstColumnQuery } from "./first-column-query";
import type { RunStatement } from "./runtime";

const keepForMs = 10_000;

/** `pg` has these, and its types do not. An unreferenced connection lets the process exit. */
type Client = PoolClient & { ref(): void; unref(): void };

const ignore = (): void => undefined;

/**
 * Borrowing and returning a connection costs a lone check a fifth of the app's time for it, so one connection is kept
 * between queries. It goes back to the pool regularly, which closes it once it has been idle for long.
 */
function keepingOne(opening: Promise<Pool>): RunStatement {
  let pool: Pool | undefined;
  let kept: Client | undefined;
  let handBack: NodeJS.Timeout | undefined;

  function release(client: PoolClient, isBroken = false): void {
    client.off("error", onBreak).release(isBroken);
  }

  /** A query that is under way hears of it too, and releases its own connection. */
  function onBreak(this: PoolClient): void {
    if (kept !== this) return;
    kept = undefined;
    release(this, true);
  }

  function releaseKept(): void {
    if (kept) release(kept);
    kept = handBack = undefined;
  }

  return async (statement) => {
    pool ??= await opening;
    const waiting = kept;
    kept = undefined;
    const client = waiting ?? ((await pool.connect()).on("error", onBreak) as Client);
    client.ref();
    try {
      const texts = await new Promise<(string | null)[]>((resolve, reject) =>
        client.query(
          new FirstColumnQuery(statement, (error, rows) => (error ? reject(error) : resolve(rows))),
        ),
      );
      if (kept || pool.waitingCount > 0) release(client);
      else (kept = client).unref();
      handBack ??= setTimeout(releaseKept, keepForMs).unref();
      return texts;
    } catch (error) {
      release(client, true);
      throw error;
    }
  };
}

async function createPool(connectionString: string, timeoutMs: number): Promise<Pool> {
  const { default: pg } = await import("pg");
  const timeouts = {
    connectionTimeoutMillis: timeoutMs,
    query_timeout: timeoutMs,
    idleTimeoutMillis: 300_000,
  };
  const pool = new pg.Pool({ connectionString, max: 4, allowExitOnIdle: true, ...timeouts });
  // The pool replaces an idle connection that breaks, but would end the process if nobody listened.
  return pool.on("error", ignore);
}

/** The pool of a guard that was given a URL. */
export function openPool(connectionString: string, timeoutMs: number): RunStatement {
  return keepingOne(createPool(connectionString, timeoutMs));
}
