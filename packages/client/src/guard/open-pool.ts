import type { Pool, PoolClient } from "pg";
import { FirstColumnQuery } from "./first-column-query";
import type { RunStatement } from "./runtime";

/** A connection on loan from the pool. */
interface Loan {
  /** `pg` has these two, and its types do not. An unreferenced connection lets the process exit. */
  client: PoolClient & { ref(): void; unref(): void };
  /** Restarted by each query. It fails one that is still under way, and otherwise ends the loan. */
  timer: NodeJS.Timeout;
  fail?: (error: Error) => void;
  end(isBroken?: boolean): void;
}

const ignore = (): void => undefined;

async function createPool(connectionString: string, connectionTimeoutMillis: number): Promise<Pool> {
  const { default: pg } = await import("pg");
  const limits = { max: 4, connectionTimeoutMillis, idleTimeoutMillis: 300_000, allowExitOnIdle: true };
  // The pool replaces an idle connection that breaks, but would end the process if nobody listened.
  return new pg.Pool({ connectionString, ...limits }).on("error", ignore);
}

/**
 * The pool of a guard that was given a URL. Borrowing a connection, and the timers that come with it, cost a lone check
 * a fifth of the app's time for it, so one is kept between queries for as long as they keep coming.
 */
export function openPool(connectionString: string, timeoutMs: number): RunStatement {
  let opening: Promise<Pool> | undefined;
  let pool: Pool | undefined;
  let kept: Loan | undefined;

  async function borrow(): Promise<Loan> {
    pool ??= await (opening ??= createPool(connectionString, timeoutMs));
    const client = (await pool.connect()) as Loan["client"];
    // A query that is under way hears of it too, and ends its own loan.
    const onBreak = (): void => (kept === loan ? loan.end(true) : undefined);
    const onTime = (): void =>
      kept === loan ? loan.end() : loan.fail?.(new Error(`No answer within ${timeoutMs} ms`));
    const loan: Loan = {
      client: client.on("error", onBreak),
      timer: setTimeout(onTime, timeoutMs).unref(),
      end(isBroken = false) {
        if (kept === loan) kept = undefined;
        clearTimeout(loan.timer);
        client.off("error", onBreak).release(isBroken);
      },
    };
    return loan;
  }

  return async (statement) => {
    const waiting = kept;
    kept = undefined;
    const loan = waiting ?? (await borrow());
    loan.timer.refresh();
    loan.client.ref();
    try {
      const texts = await new Promise<(string | null)[]>((resolve, reject) => {
        loan.fail = reject;
        loan.client.query(
          new FirstColumnQuery(statement, (error, rows) => (error ? reject(error) : resolve(rows))),
        );
      });
      if (kept || pool?.waitingCount) loan.end();
      else (kept = loan).client.unref();
      return texts;
    } catch (error) {
      loan.end(true);
      throw error;
    }
  };
}
