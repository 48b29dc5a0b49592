import { sql } from "drizzle-orm";
import type { Change } from "../../../base/change";

/**
 * Left alone, Postgres finishes a killed worker's statement, and waits two hours on a machine that has vanished,
 * with both accounts locked all the while. It cannot watch the connection on Windows, which is no reason to stop.
 */
export async function dieWithWorker({ tx }: Change): Promise<void> {
  const settings = {
    client_connection_check_interval: "1s",
    tcp_keepalives_idle: "15s",
    tcp_keepalives_interval: "5s",
    tcp_keepalives_count: "3",
  };
  const setAll = sql`select set_config(key, value, true) from json_each_text(${JSON.stringify(settings)}::json)`;
  await tx.transaction((savepoint) => savepoint.execute(setAll)).catch(() => undefined);
}
