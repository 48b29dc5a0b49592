import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import { createRetry, type LockPatience, type Retry } from "./lock-patience";
import { liftTransactionTimeout, pinnedSettings, type Pinning, setLocally } from "./pinned-settings";
import type { WriteWatch } from "./write-watch";

interface Guards {
  pinning: Pinning;
  locks: LockPatience | undefined;
  writeWatch: WriteWatch;
  /** Whether transactions may be long, so that a server's limit on their length must be lifted. */
  longWork: boolean;
}

const plainRead = /^\s*select\b(?![^]*\b(for (no key |key )?(update|share)|add_job|pg_advisory\w+)\b)/i;

/** Drizzle over the client, with every statement and transaction under the pinned settings and a bounded wait for locks. */
export function guardPool(
  client: postgres.Sql,
  { pinning, locks, writeWatch, longWork }: Guards,
): PostgresJsDatabase {
  const sessionWaitMs = locks?.waitMs ?? 0;
  const retry: Retry = locks ? createRetry(locks) : async (attempt) => attempt(0);
  const noted = (error: unknown): never => {
    writeWatch.note(error);
    throw error;
  };

  function begin<Result>(
    waitMs: number,
    work: (sql: postgres.TransactionSql) => PromiseLike<Result>,
  ): Promise<Result> {
    const preamble = [
      pinning !== "session" && setLocally(pinnedSettings),
      (pinning !== "session" || waitMs !== sessionWaitMs) && `set local lock_timeout = ${waitMs}`,
    ].filter(Boolean);
    return client.begin("isolation level read committed", async (sql) => {
      if (preamble.length > 0) await sql.unsafe(preamble.join(";"));
      return work(sql);
    }) as Promise<Result>;
  }

  /** The part of the driver's `unsafe` that Drizzle uses. */
  function unsafe(...[text, ...rest]: Parameters<postgres.Sql["unsafe"]>): object {
    const isAlone = pinning === "session" || (pinning === "writes" && plainRead.test(text));
    function run(asValues: boolean): Promise<unknown> {
      const send = (sql: Pick<postgres.Sql, "unsafe">): PromiseLike<unknown> =>
        asValues ? sql.unsafe(text, ...rest).values() : sql.unsafe(text, ...rest);
      return retry((waitMs) => (isAlone ? send(client) : begin(waitMs, send))).catch(noted);
    }
    const then: Promise<unknown>["then"] = (resolve, reject) => run(false).then(resolve, reject);
    return { then, values: () => run(true) };
  }

  const over = (parts: object): PostgresJsDatabase =>
    drizzle({ client: { options: client.options, ...parts } as postgres.Sql });
  const beginners = new Map<number, PostgresJsDatabase>();
  function waitingAtMost(waitMs: number): PostgresJsDatabase {
    const db = beginners.get(waitMs) ?? over({ begin: begin.bind(undefined, waitMs) });
    beginners.set(waitMs, db);
    return db;
  }

  const db = over({ unsafe });
  db.transaction = (work, config) => {
    const attempt = (waitMs: number): ReturnType<typeof work> =>
      waitingAtMost(waitMs).transaction(async (tx) => {
        // After Drizzle has set the isolation level, which must come before any query.
        if (longWork) await tx.execute(liftTransactionTimeout);
        return work(tx);
      }, config);
    return config?.accessMode === "read only"
      ? attempt(locks?.readerWaitMs ?? 0)
      : retry(attempt).catch(noted);
  };
  return db;
}
