import { setTimeout as delay } from "node:timers/promises";
import postgres from "postgres";
import { errorCode, StartupError } from "../startup-error";
import { type Cluster, clusterUrl } from "./cluster";
import { describeLastFailure, findPostmaster, spawnPostmaster, stopPostmaster } from "./postmaster";

/**
 * One process's claim on the running database: a shared advisory lock. Postgres drops it when the process dies,
 * however it dies, so it never goes stale. Only a process that can take the lock exclusively may stop Postgres.
 */
interface Lease {
  port: number;
  /** Settles when the connection that holds the lock ends. */
  ended: Promise<void>;
  release(): Promise<void>;
}

const lockKey = 0x6b_66_70_67;
const startTimeoutMs = 120_000;
const maxFailedStarts = 8;

/** Joins the running Postgres, be it another process's or an orphan, and starts one if there is none. */
export async function acquireLease(cluster: Cluster, requiredPort?: number): Promise<Lease> {
  const deadline = Date.now() + startTimeoutMs;
  let starting = false;
  let starts = 0;

  while (Date.now() < deadline) {
    const postmaster = findPostmaster(cluster);
    if (postmaster?.ready) {
      const lease = await join(cluster, postmaster.port);
      if (lease) return lease;
    } else if (!postmaster && !starting) {
      if (starts === maxFailedStarts) break;
      // A start fails for as long as the children of a killed Postgres are still winding down.
      await delay(starts++ * 150);
      if (findPostmaster(cluster)) continue;
      const child = await spawnPostmaster(cluster, requiredPort);
      starting = true;
      for (const event of ["exit", "error"]) child.once(event, () => (starting = false));
    }
    await delay(20);
  }
  throw new StartupError(`Embedded Postgres did not start: ${describeLastFailure(cluster)}`);
}

async function join(cluster: Cluster, port: number): Promise<Lease | undefined> {
  let markEnded = (): void => {};
  const ended = new Promise<void>((resolve) => (markEnded = resolve));
  const sql = postgres(clusterUrl(cluster, port), {
    max: 1,
    max_lifetime: null,
    idle_timeout: 0,
    connect_timeout: 5,
    fetch_types: false,
    ssl: false,
    connection: { application_name: "keyfold-lease" },
    onnotice: () => {},
    onclose: () => markEnded(),
  });

  try {
    await sql`select pg_advisory_lock_shared(${lockKey}::bigint)`;
  } catch (error) {
    await sql.end({ timeout: 0 });
    if (errorCode(error) !== "28P01") return undefined;
    throw new StartupError(
      `Embedded Postgres refuses the password kept in ${cluster.folder}. Restore that file.`,
    );
  }

  async function isLastHolder(): Promise<boolean> {
    // Unlocking first means that of two processes leaving together, one still finds itself last.
    await sql`select pg_advisory_unlock_all()`;
    const [row] = await sql<{ last: boolean }[]>`select pg_try_advisory_lock(${lockKey}::bigint) as last`;
    return row?.last === true;
  }

  return {
    port,
    ended: ended.then(() => sql.end({ timeout: 0 })),
    async release() {
      try {
        if (await isLastHolder().catch(() => false)) await stopPostmaster(cluster);
      } finally {
        await sql.end({ timeout: 0 });
      }
    },
  };
}
