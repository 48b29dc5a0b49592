import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Command, InvalidArgumentError } from "commander";
import { Resources } from "../../apps/server/src/resources";
import { checks } from "./checks";
import { checkSession, faults, type Observations, planFaults, readiness } from "./faults";
import { floodWithCodes } from "./flood";
import type { Traffic } from "./outing";
import { eventually, spread, timed } from "./patience";
import { Rig } from "./rig";
import { Seeded } from "./seeded";
import { runTraffic, settle } from "./traffic";
import { enrolOperator } from "./visitor";

const upTo =
  (most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It should be a whole number from 1 to ${most}.`);
  };

const options = new Command("npm run drill --")
  .description("break a Keyfold of the drill's own under traffic, then check that it lost nothing")
  .option("--faults <count>", "how many faults to cause", upTo(500), 50)
  .option("--people <count>", "how many journeys run at a time", upTo(50), 24)
  .option("--minutes <count>", "cause no more faults after this long", upTo(120), 60)
  .option("--seed <text>", "decides their order and timing", "1")
  .parse()
  .opts<{ faults: number; people: number; minutes: number; seed: string }>();

const longestRunMs = (options.minutes + 15) * 60_000;
const startedAt = performance.now();
let faultsCaused = 0;

let logFile: string | undefined;
function saveLog({ log }: Rig): void {
  logFile ??= join(mkdtempSync(join(tmpdir(), "keyfold-drill-log-")), "server.log");
  writeFileSync(logFile, log.join("\n"));
}

/** Only a first run is aimed at, so that most merges get to finish. */
async function isMergeHalfway({ sql }: Rig): Promise<boolean> {
  const [newest] = await sql`
    select context ->> 'run' as run from keyfold.audit_log
    where action = 'merge.engine_started' and exists (select from pg_stat_activity where wait_event = 'PgSleep')
    order by id desc limit 1`;
  return newest?.run === "1";
}

async function causeFaults(traffic: Traffic): Promise<string[]> {
  const { rig } = traffic;
  const seeded = new Seeded(options.seed);
  const seen: Observations = { refusedMs: [], hangingMs: [], besideLockMs: [] };
  const resumedMs: number[] = [];
  await eventually(() => traffic.acknowledged.some(({ action }) => action === "merge.both_verified"), 60_000);

  let shown = 0;
  for (const name of planFaults(seeded, options.faults)) {
    if (performance.now() - startedAt > options.minutes * 60_000) break;
    const ms = await timed(async () => faults[name][1](rig, seeded, seen, traffic));
    console.log(`${String(++faultsCaused).padStart(3)}. ${name} (${(ms / 1000).toFixed(1)} s)`);
    resumedMs.push(
      await timed(async () => {
        if (
          !(await eventually(
            async () => (await checkSession(rig)) === 401 && (await readiness(rig)) === 200,
            15_000,
            50,
          ))
        )
          rig.problems.push(`Service did not resume after "${name}".`);
      }),
    );
    if (shown < rig.problems.length) saveLog(rig);
    for (; shown < rig.problems.length; shown++) console.log(`     ${rig.problems[shown]}`);
    await delay(500);
    await eventually(() => isMergeHalfway(rig), seeded.between(0, 1500));
    if (!rig.isServerRunning) await rig.startServer();
  }
  return [
    `503 from a database that refuses: ${spread(seen.refusedMs)}`,
    `503 from a database that hangs: ${spread(seen.hangingMs)}`,
    `Sign-up, email and sign-in beside a host's lock: ${spread(seen.besideLockMs)}`,
    `Service resumed after a fault: ${spread(resumedMs)}`,
  ];
}

async function countWork({ rig }: Traffic): Promise<string> {
  const [work] = await rig.sql`select
    (select count(*) from keyfold.mails) as mails,
    (select count(*) from keyfold.mails where attempts > 1) as "mails retried",
    (select count(*) from keyfold.mails where status = 'dropped') as "mails outdated",
    (select count(completed_at) from keyfold.merges) as merges,
    (select count(completed_at) from keyfold.merges where engine_runs > 1) as "merges run again",
    (select count(*) from keyfold.merges where status = 'failed') as "merges given up",
    (select count(*) from keyfold.merges where status = 'reversed') as reversals,
    (select count(*) from keyfold.privacy_requests where kind = 'export') as exports,
    (select count(*) from keyfold.privacy_requests where kind = 'export' and attempts > 1) as "exports built again",
    (select count(*) from keyfold.privacy_requests where status = 'erased') as purges,
    (select count(*) from keyfold.disputes) as disputes,
    (select count(*) from keyfold.users where source = 'import') as "people imported",
    (select count(*) from keyfold.audit_log) as "audit rows"`;
  const { received } = rig.mail;
  const twice = received.length - new Set(received.map(({ messageId }) => messageId)).size;
  const counts = Object.entries({
    ...work,
    "mails received twice": twice,
    webhooks: rig.receiver.events.size,
    "webhooks received twice": rig.receiver.repeats,
  });
  return counts.map(([name, count]) => `${count} ${name}`).join(", ");
}

async function runChecks(traffic: Traffic): Promise<void> {
  const { problems } = traffic.rig;
  for (const [name, check] of Object.entries(checks)) {
    const found = await check.find(traffic);
    console.log(`${found.length === 0 ? "ok    " : "FAILED"} ${name}`);
    problems.push(...found.slice(0, 10).map((finding) => `Not so that ${name}: ${finding}`));
  }
  for (const [name, check] of Object.entries(checks)) {
    await check.spoil(traffic);
    const noticed = (await check.find(traffic)).length > 0;
    console.log(`${noticed ? "ok    " : "FAILED"} "${name}" fails once its data is spoilt`);
    if (!noticed) problems.push(`The check "${name}" missed deliberate damage.`);
  }
}

async function drill(rig: Rig): Promise<void> {
  const ending = new AbortController();
  const operator = await enrolOperator(rig, "bootstrap", "--email", "operator@example.com");
  const colleague = await enrolOperator(
    rig,
    "operator",
    "invite",
    "colleague@example.com",
    "--role",
    "admin",
  );
  rig.receiver.secret = (
    await operator.api.operator.webhooks.create.mutate({ url: rig.receiver.url })
  ).secret;
  const traffic: Traffic = {
    rig,
    operator,
    colleague,
    acknowledged: [],
    repeatedCalls: 0,
    ending: ending.signal,
  };
  const report = await floodWithCodes(traffic);

  const journeys = runTraffic(traffic, new Seeded(`${options.seed} traffic`), options.people);
  report.push(...(await causeFaults(traffic).finally(() => ending.abort())));
  const finished = await journeys;
  const settleMs = await timed(() => settle(traffic));
  report.push(
    `${finished} journeys finished, ${traffic.acknowledged.length} changes acknowledged, ${traffic.repeatedCalls} calls repeated`,
    await countWork(traffic),
    `The queue was done ${Math.round(settleMs / 1000)} s after the traffic`,
  );
  console.log(["", ...report, ""].join("\n"));
  await runChecks(traffic);
}

const [rig, resources] = [new Rig(), new Resources()];
const cutShort = new Promise<never>((_resolve, reject) => {
  setTimeout(() => reject(new Error("The drill ran out of time.")), longestRunMs);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => reject(new Error("Interrupted.")));
});
try {
  await rig.open(resources);
  await Promise.race([drill(rig), cutShort]);
} catch (error) {
  rig.problems.push(error instanceof Error ? (error.stack ?? error.message) : String(error));
} finally {
  await resources.close();
}

const passed = rig.problems.length === 0;
if (!passed) {
  saveLog(rig);
  console.error(["", ...new Set(rig.problems), `The server's log is in ${logFile}`].join("\n"));
}
console.log(
  `\n${passed ? "Passed" : "Failed"}: seed ${options.seed}, ${faultsCaused} of ${options.faults} faults, ${Math.round((performance.now() - startedAt) / 1000)} s`,
);
process.exit(passed ? 0 : 1);
