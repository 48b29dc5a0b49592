import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { signUp } from "./journeys";
import { GaveUp, Outing, type Traffic } from "./outing";
import { eventually, timed } from "./patience";
import type { Rig } from "./rig";
import type { Seeded } from "./seeded";
import { Visitor } from "./visitor";

export interface Observations {
  /** How long each 503 took, by what was wrong with the database. */
  refusedMs: number[];
  hangingMs: number[];
  /** How long a newcomer took to sign up, get the email and sign in, while the host held a lock. */
  besideLockMs: number[];
}

type Fault = (rig: Rig, seeded: Seeded, seen: Observations, traffic: Traffic) => Promise<void> | void;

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
  if (status !== 401 || code !== 0) {
    const running =
      await rig.sql`select task_identifier from keyfold_jobs.jobs where locked_at > now() - interval '10 seconds'`.values();
    rig.problems.push(
      `At SIGTERM, the request under way got ${status} and the server ended with ${code}. Jobs still running: ${running.join(", ") || "none"}.`,
    );
  }
  await rig.startServer();
}

export async function readiness({ origins }: Rig): Promise<number> {
  const response = await fetch(`${origins.customer}/readyz`, { signal: AbortSignal.timeout(20_000) });
  await response.arrayBuffer();
  return response.status;
}

async function expectWritesRefused(rig: Rig, when: string): Promise<void> {
  if (!(await eventually(async () => (await readiness(rig)) === 503, quickMs)))
    rig.problems.push(`${when}, /readyz was not 503.`);
  const status = await new Visitor(rig).signUp(`${randomUUID()}@example.com`).then(
    () => 200,
    (error) => error.data?.httpStatus,
  );
  if (status !== 503) rig.problems.push(`${when}, a sign-up got ${status}.`);
}

const goReadOnly: Fault = async (rig, seeded) => {
  const { primary } = rig.database;
  await primary.set("default_transaction_read_only", "on");
  await expectWritesRefused(rig, "In a read-only spell");
  await delay(seeded.between(1000, 16_000));
  await primary.set("default_transaction_read_only", "off");
};

const promoteStandby: Fault = async (rig, seeded) => {
  await rig.database.failOver();
  await expectWritesRefused(rig, "Before the standby was promoted");
  await delay(seeded.between(0, 2000));
  await rig.database.primary.promote();
};

/** The lock lasts until a newcomer has been served beside it, and for some seconds at least. */
const holdHostLock: Fault = async (rig, seeded, seen, traffic) => {
  const statement = seeded.between(0, 1) ? "lock orders" : "select from orders for update";
  const patience = AbortSignal.timeout(60_000);
  async function serveNewcomer(): Promise<void> {
    try {
      await signUp(new Outing({ ...traffic, ending: patience }));
    } catch (error) {
      if (error instanceof GaveUp && !patience.aborted) return serveNewcomer();
      rig.problems.push(`A newcomer was not served during "${statement}": ${String(error)}`);
    }
  }
  await rig.locker.begin(async (sql) => {
    await sql.unsafe(statement);
    const [ms] = await Promise.all([timed(serveNewcomer), delay(seeded.between(8000, 25_000))]);
    seen.besideLockMs.push(ms);
  });
};

/** Each leaves the rig mended, and comes with its share of fifty. */
export const faults = {
  "kill the server": [
    4,
    async (rig) => {
      await rig.stopServer("SIGKILL");
      await rig.startServer();
    },
  ],
  "SIGTERM the server": [1, terminateServer],
  "kill Postgres": [
    4,
    async (rig, seeded, seen) => {
      await rig.database.primary.kill();
      rig.database.relay.refuse();
      await expectQuick503s(rig, seen.refusedMs);
      await delay(seeded.between(0, 500));
      await rig.database.restart();
      await rig.database.relay.mend();
    },
  ],
  "hang the database": [
    3,
    async (rig, _seeded, seen) => {
      rig.database.relay.hang();
      await expectQuick503s(rig, seen.hangingMs);
      await rig.database.relay.mend();
    },
  ],
  "cut connections": [12, (rig) => rig.database.relay.cut()],
  "terminate backends": [
    12,
    async ({ sql }) => {
      await sql`
        select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and backend_type = 'client backend' and application_name <> 'drill'`;
    },
  ],
  "stop the mail server": [
    5,
    async (rig, seeded) => {
      rig.toMail.refuse();
      await delay(seeded.between(500, 1500));
      await rig.toMail.mend();
    },
  ],
  "fail the webhook receiver": [
    3,
    async ({ receiver }, seeded) => {
      receiver.isDown = true;
      await delay(seeded.between(500, 1500));
      receiver.isDown = false;
    },
  ],
  "make the database read-only": [2, goReadOnly],
  "promote a standby": [2, promoteStandby],
  "hold a host's lock": [2, holdHostLock],
} satisfies Record<string, [number, Fault]>;

type FaultName = keyof typeof faults;

/** In each fifty, one of each kind comes first, so that a short run meets as many kinds as it can. */
export function planFaults(seeded: Seeded, count: number): FaultName[] {
  const names = Object.keys(faults) as FaultName[];
  const repeats = names.flatMap((name) => Array<FaultName>(faults[name][0] - 1).fill(name));
  const plan: FaultName[] = [];
  while (plan.length < count) plan.push(...seeded.shuffle(names), ...seeded.shuffle(repeats));
  return plan.slice(0, count);
}
