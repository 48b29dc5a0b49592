import { fileURLToPath } from "node:url";
import { findFreePort } from "../../../apps/server/src/free-port";
import { type BetterAuth, sessionCookieOf } from "./better-auth";
import { Connection, cookieFrom, expectSame, readJson } from "./connection";
import { appOrigin, type Keyfold, passCookieOf } from "./keyfold";
import { anyOf, emailOf, sessionTokenOf } from "./people";
import { figure, printResults, printTable } from "./report";
import { compareByRound, type Result, runRounds, type Scenario } from "./rounds";
import type { Server, Stage } from "./stage";

const script = fileURLToPath(new URL("guarded-app.mjs", import.meta.url));
const operation = "Express request";
/** A cache cookie lasts five minutes, so these users fetch theirs again each minute. */
const cachedUsers = 100;
const refetchAfterMs = 60_000;

/** A guard adds less than the machine drifts within a few seconds, so its rounds are shorter and more. */
const splitRoundsIn = 4;

/** Express itself is still being compiled after the usual warm-up, which would swamp the little that a cheap guard adds. */
const warmUpFactor = 4;

async function startApp(stage: Stage, name: string, env: Record<string, string>): Promise<Server> {
  const port = await findFreePort(0);
  return stage.launch({ name, port, args: [script], env, readyText: "The app is running" });
}

function asking(server: Server, users: number, cookieOf: (n: number) => string): Scenario {
  return {
    operation,
    server,
    async perform(connection) {
      const n = anyOf(users);
      const { email } = readJson<{ email: string }>(await connection.send("/me", { cookie: cookieOf(n) }));
      expectSame("The request's user", email, emailOf(n));
    },
  };
}

async function onceConnected<Answer>(
  { port }: Server,
  work: (connection: Connection) => Promise<Answer>,
): Promise<Answer> {
  const connection = await Connection.open(port);
  return work(connection).finally(() => connection.close());
}

/** Every request is a hit, which is the cache's best case. */
function askingCache(server: Server): Scenario {
  const cookies: string[] = [];
  const countQueries = async (connection: Connection): Promise<number> =>
    readJson<number>(await connection.send("/queries"));
  let queriesBefore = 0;
  let fetchedAt = -Infinity;
  return {
    ...asking(server, cachedUsers, (n) => cookies[n] ?? ""),
    prepare: () =>
      onceConnected(server, async (connection) => {
        if (performance.now() - fetchedAt < refetchAfterMs) return;
        fetchedAt = performance.now();
        for (let n = 1; n <= cachedUsers; n++) {
          const cookie = sessionCookieOf(n);
          const reply = await connection.send("/api/auth/get-session", { cookie });
          cookies[n] = `${cookie}; ${cookieFrom(reply, "better-auth.session_data")}`;
        }
        queriesBefore = await countQueries(connection);
      }),
    confirm: async () =>
      expectSame("The number of queries", await onceConnected(server, countQueries), queriesBefore),
  };
}

async function startApps(stage: Stage, keyfold: Keyfold, rival: BetterAuth) {
  const { users } = stage.options;
  const cookieOf = (n: number): string => `keyfold_session=${sessionTokenOf(n)}`;
  const guarded = async (
    name: string,
    env: Record<string, string>,
    cookies = cookieOf,
  ): Promise<Scenario> => {
    const url = `http://127.0.0.1:${keyfold.server.port}`;
    const app = await startApp(stage, name, { GUARD: "keyfold", KEYFOLD_URL: url, ...env });
    return { ...asking(app, users, cookies), behind: keyfold.server, warmUpFactor };
  };
  const inApp = (name: string, env: Record<string, string> = {}): Promise<Server> =>
    startApp(stage, name, { GUARD: "better-auth", ...rival.env, ...env });

  return {
    unguarded: {
      operation,
      warmUpFactor,
      server: await startApp(stage, "No guard", { GUARD: "none" }),
      perform: async (connection) =>
        void readJson(await connection.send("/me", { cookie: cookieOf(anyOf(users)) })),
    } satisfies Scenario,
    database: await guarded("Keyfold, with `database`", { DATABASE_URL: keyfold.databaseUrl }),
    http: await guarded("Keyfold, by HTTP", {}),
    pass: await guarded("Keyfold, by HTTP with a pass", { APP_URL: appOrigin }, passCookieOf),
    betterAuth: asking(await inApp("Better Auth"), users, sessionCookieOf),
    cookieCache: askingCache(await inApp("Better Auth, cookie cache", { COOKIE_CACHE: "on" })),
  };
}

export interface GuardedRun {
  connections: number;
  /** For each guard, the CPU of every process for one request, above that of an unguarded one. */
  addedMicros: Record<string, number>;
  /** How many times less that is than Better Auth's, and than that of its cookie cache. */
  ratios: Record<string, number>;
  ratiosWithCookieCache: Record<string, number>;
  results: Result[];
}

/** What a guard adds to one Express request, with many connections and with one. Prints its tables. */
export async function measureGuards(
  stage: Stage,
  keyfold: Keyfold,
  rival: BetterAuth,
): Promise<GuardedRun[]> {
  const apps = await startApps(stage, keyfold, rival);
  const { unguarded, ...guards } = apps;
  const runs: GuardedRun[] = [];
  const [rounds, seconds] = [stage.options.rounds * splitRoundsIn, stage.options.seconds / splitRoundsIn];

  for (const connections of new Set([stage.options.connections, 1])) {
    const staged = { ...stage, options: { ...stage.options, connections, rounds, seconds } };
    const results = await runRounds(staged, Object.values(apps));
    const added = (guard: Scenario): number =>
      compareByRound(results, [guard, unguarded], (guarded, bare) => guarded - bare);
    const forEachGuard = (figureOf: (guard: Scenario) => number): Record<string, number> =>
      Object.fromEntries(Object.entries(guards).map(([key, guard]) => [key, figureOf(guard)]));
    const less = (than: Scenario) => (guard: Scenario) =>
      added(guard) > 0 ? added(than) / added(guard) : NaN;
    const [lessThanRival, lessThanCache] = [less(guards.betterAuth), less(guards.cookieCache)];

    printResults(staged, [...results.values()]);
    printTable(
      1,
      ["Guard", "CPU added, µs", "Less than Better Auth", "Less than its cookie cache"],
      Object.values(guards).map((guard) => [
        guard.server.name,
        figure(added(guard)),
        ...[lessThanRival, lessThanCache].map((ratio) =>
          added(guard) > 0 ? `${figure(ratio(guard), 1)}×` : "Lost in noise",
        ),
      ]),
    );
    runs.push({
      connections,
      addedMicros: forEachGuard(added),
      ratios: forEachGuard(lessThanRival),
      ratiosWithCookieCache: forEachGuard(lessThanCache),
      results: [...results.values()],
    });
  }
  return runs;
}
