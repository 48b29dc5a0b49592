import { setTimeout as delay } from "node:timers/promises";
import { eventually, timed } from "./patience";
import type { Rig } from "./rig";
import type { Seeded } from "./seeded";

export interface Observations {
  /** How long each 503 took, by what was wrong with the database. */
  refusedMs: number[];
  hangingMs: number[];
}

type Fault = (rig: Rig, seeded: Seeded, seen: Observations) => Promise<void> | void;

const quickMs = 6000;

/** The cookie is well formed and unknown, so only the database can answer: 401 while it is there. */
export async function checkSession({ origins }: Rig): Promise<number> {
  const response = await fetch(`${origins.customer}/api/auth/session`, {
    headers: { cookie: `keyfold_session=${"A".repeat(43)}` },
    signal: AbortSignal.timeout(20_000),
  });
  await response.arrayBuffer();
  return response.status;
}

async function expectQuick503s(rig: Rig, times: number[]): Promise<void> {
  for (let call = 0; call < 3; call++) {
    let status = 0;
    const ms = await timed(async () => (status = await checkSession(rig).catch(() => 0)));
    times.push(ms);
    if (status === 503 && ms < quickMs) continue;
    rig.problems.push(`With no database, a caller got ${status || "nothing"} after ${Math.round(ms)} ms.`);
    return;
  }
}

/** A request is held up in Postgres until the server has stopped listening, and must still get its answer. */
async function terminateServer(rig: Rig): Promise<void> {
  const { answer, exit } = await rig.sql.begin(async (sql) => {
    await sql`lock keyfold.operator_sessions`;
    const answer = fetch(`${rig.origins.operator}/trpc/operator.auth.session`, {
      headers: { cookie: `keyfold_operator=${"A".repeat(43)}` },
    }).then(({ status }) => status, String);
    const waiting = () =>
      sql`select from pg_locks where not granted and relation = 'keyfold.operator_sessions'::regclass`;
    await eventually(async () => (await waiting()).length > 0, 5000, 20);
    // The waiter that was seen may be another of the operator's calls.
    await delay(200);
    const exit = rig.stopServer("SIGTERM");
    const isRefused = () => fetch(`${rig.origins.customer}/healthz`).then(({ ok }) => !ok, Boolean);
    await eventually(isRefused, 3000, 20);
    return { answer, exit };
  });
  const [status, code] = await Promise.all([answer, exit]);
  if (status !== 401 || code !== 0)
    rig.problems.push(`At SIGTERM, the request under way got ${status} and the server ended with ${code}.`);
  await rig.startServer();
}

/** Each leaves the rig mended, and comes with its share of fifty. */
export const faults = {
  "kill the server": [
    7,
    async (rig) => {
      await rig.stopServer("SIGKILL");
      await rig.startServer();
    },
  ],
  "SIGTERM the server": [2, terminateServer],
  "kill Postgres": [
    6,
    async (rig, seeded, seen) => {
      await rig.killPostgres();
      rig.toPostgres.refuse();
      await expectQuick503s(rig, seen.refusedMs);
      await delay(seeded.between(0, 500));
      await eventually(async () => (await rig.sql`select`).length > 0, 60_000);
      await rig.toPostgres.mend();
    },
  ],
  "hang the database": [
    3,
    async (rig, _seeded, seen) => {
      rig.toPostgres.hang();
      await expectQuick503s(rig, seen.hangingMs);
      await rig.toPostgres.mend();
    },
  ],
  "cut connections": [12, (rig) => rig.toPostgres.cut()],
  "terminate backends": [
    12,
    async ({ sql }) => {
      await sql`
        select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and backend_type = 'client backend' and application_name <> 'drill'`;
    },
  ],
  "stop the mail server": [
    8,
    async (rig, seeded) => {
      rig.toMail.refuse();
      await delay(seeded.between(500, 1500));
      await rig.toMail.mend();
    },
  ],
} satisfies Record<string, [number, Fault]>;

type FaultName = keyof typeof faults;

/** One of each kind comes first, so that a short run meets as many kinds as it can. */
export function planFaults(seeded: Seeded, count: number): FaultName[] {
  const names = Object.keys(faults) as FaultName[];
  const repeats = names.flatMap((name) => Array<FaultName>(faults[name][0] - 1).fill(name));
  return [...seeded.shuffle(names), ...seeded.shuffle(repeats)].slice(0, count);
}
