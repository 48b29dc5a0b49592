import { openClient } from "@keyfold/db";
import postgres from "postgres";
import { StartupError } from "../startup-error";

export type Session = postgres.TransactionSql;

/** Makes values read back exactly, whatever either database's defaults, and lifts the limits on long work. */
export const exactSettings = `
  set local datestyle = 'ISO, MDY'; set local intervalstyle = 'postgres'; set local timezone = 'UTC';
  set local extra_float_digits = 3; set local bytea_output = 'hex'; set local lc_monetary = 'C';
  set local xmloption = 'content'; set local standard_conforming_strings = on; set local row_security = off;
  set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0; set local jit = off;
  set local lock_timeout = '10min'`;

/** Lends one connection, and cuts it when `signal` aborts, which rolls back what it was doing. */
export async function withConnection<Result>(
  url: string,
  signal: AbortSignal | undefined,
  work: (sql: postgres.Sql) => Promise<Result>,
): Promise<Result> {
  const sql = openClient(url, {
    max: 1,
    prepare: false,
    fetch_types: false,
    max_lifetime: null,
    connect_timeout: 10,
    // Under the server's name, this long transaction would hold back the time that the audit sealer vouches for.
    settings: { application_name: "keyfold-backup" },
  });
  const cut = (): void => void sql.end({ timeout: 0 });
  signal?.addEventListener("abort", cut);
  try {
    signal?.throwIfAborted();
    return await work(sql);
  } catch (error) {
    throw signal?.aborted ? new StartupError("Interrupted before the end.") : error;
  } finally {
    signal?.removeEventListener("abort", cut);
    await sql.end({ timeout: 1 });
  }
}

/** What Postgres said, unless it is about a value, which it would quote. */
export function postgresCause(error: unknown): string | undefined {
  if (!(error instanceof postgres.PostgresError)) return undefined;
  return `${error.code.startsWith("22") ? "a value does not fit" : error.message} (${error.code})`;
}
