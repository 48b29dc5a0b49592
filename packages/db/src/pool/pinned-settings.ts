import postgres from "postgres";
import { openClient } from "../server/open-client";

/** What Keyfold's SQL takes for granted, and a database, a role or a URL may have changed. */
export const pinnedSettings = {
  // Every guard takes a lock and then reads, and must see what the lock's last holder wrote.
  default_transaction_isolation: "read committed",
  IntervalStyle: "postgres",
  bytea_output: "hex",
  extra_float_digits: "1",
  array_nulls: "on",
  transform_null_equals: "off",
  quote_all_identifiers: "off",
  // A large merge or export has no time limit. Waits for locks have their own.
  statement_timeout: "0",
  // Long enough for any pause in Keyfold's transactions, and it still frees the locks of a machine that has vanished.
  idle_in_transaction_session_timeout: "120000",
};

/**
 * Where the settings are applied. A pooler refuses or drops those of a `session`, and would pass a plain SET on to
 * the host app. There, they are set in a transaction around the `writes`, or around all `statements` if even a read
 * would go wrong without them.
 */
export type Pinning = "session" | "writes" | "statements";

/** SQL for the start of a transaction. */
export const setLocally = (settings: Record<string, string>): string =>
  Object.entries(settings)
    .map(([name, value]) => `set local ${name} = '${value}'`)
    .join(";");

/** Postgres has this setting from version 17, and an earlier one would refuse a session that asks for it. */
export const liftTransactionTimeout = `select set_config('transaction_timeout', '0', true)
  where current_setting('transaction_timeout', true) is not null`;

async function ask(
  url: string,
  query: string,
  settings?: Record<string, string>,
): Promise<postgres.RowList<postgres.Row[]>> {
  const client = openClient(url, { max: 1, fetch_types: false, settings });
  try {
    return await client.unsafe(query);
  } finally {
    await client.end({ timeout: 1 });
  }
}

/** Finds out by trying, since a URL need not say that it leads to a pooler. */
export async function findPinning(url: string): Promise<Pinning> {
  try {
    const query = "select pg_backend_pid() as pid, current_setting('keyfold.pinned', true) as pinned";
    const answer = await ask(url, query, { ...pinnedSettings, "keyfold.pinned": "yes" });
    // A pooler makes up the process id that it gives its client.
    if (answer[0]?.pinned === "yes" && answer[0].pid === answer.state.pid) return "session";
  } catch (error) {
    if (!(error instanceof postgres.PostgresError)) throw error;
  }
  const { idle_in_transaction_session_timeout: _, ...forReads } = pinnedSettings;
  const alreadySo = Object.entries(forReads).map(
    ([name, value]) => `current_setting('${name}') = '${value}'`,
  );
  return (await ask(url, `select where ${alreadySo.join(" and ")}`)).length > 0 ? "writes" : "statements";
}
