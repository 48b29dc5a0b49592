// The process behind `startKeyfold` of `keyfold/testing`. It can serve only a throw-away database of its own making.
import { randomBytes } from "node:crypto";
import type { ConfigInput } from "@keyfold/api";
import { simulateUsers } from "@keyfold/api/simulated";
import { pino } from "pino";
import { findFreePort } from "./free-port";
import { createLog } from "./log";
import { startThrowawayPostgres } from "./postgres/throwaway-postgres";
import { Resources } from "./resources";
import { checkConfig } from "./settings/config-file";
import { readSettings } from "./settings/settings";
import { startServer } from "./start/start-server";

interface Start {
  config: ConfigInput;
  port?: number;
  sql?: string;
}

type Question = { id: number } & (
  { start: Start } | { createUser: { email?: string; displayName?: string } }
);

/** Every request of a test run comes from one address. */
const roomyLimits = { perClient: { calls: 1_000_000 } };

const resources = new Resources();
let createUser: ReturnType<typeof simulateUsers> | undefined;
let starting: Promise<unknown> = Promise.resolve();

async function start({ config: given, port, sql }: Start): Promise<{ url: string; databaseUrl: string }> {
  const config = checkConfig(
    "The config",
    { ...given, limits: { ...roomyLimits, ...given.limits } },
    process.cwd(),
  );
  const postgres = await startThrowawayPostgres();
  resources.add(() => postgres.stop());
  const settings = readSettings({
    PORT: String(port ?? (await findFreePort())),
    OPERATOR_PORT: String(await findFreePort()),
    DATABASE_URL: postgres.url,
    KEYFOLD_DATA_DIR: postgres.dataDir,
    KEYFOLD_SECRET: randomBytes(32).toString("hex"),
  });
  const log = createLog("error", pino.destination({ fd: 2, sync: true }));
  await startServer({ settings, config, log, resources }, async ({ services }) => {
    if (sql) await services.db.$client.unsafe(sql);
    createUser = simulateUsers(services);
  });
  return { url: settings.origins[0], databaseUrl: postgres.url };
}

async function answer(question: Question): Promise<unknown> {
  return "start" in question ? (starting = start(question.start)) : createUser?.(question.createUser);
}

process.on("message", (question: Question) => {
  const reply = (outcome: object): unknown =>
    process.connected && process.send?.({ id: question.id, ...outcome });
  answer(question).then(
    (result) => reply({ result }),
    (error: unknown) => reply({ error: error instanceof Error ? error.message : String(error) }),
  );
});

for (const event of ["disconnect", "SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(event, () => {
    void Promise.allSettled([starting])
      .then(() => resources.close())
      .finally(() => process.exit());
  });
}
