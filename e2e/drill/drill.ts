import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Command, InvalidArgumentError } from "commander";
import { Resources } from "../../apps/server/src/resources";
import { checks } from "./checks";
import { checkSession, faults, type Observations, planFaults } from "./faults";
import { floodWithCodes } from "./flood";
import type { Traffic } from "./outing";
import { eventually, spread, timed } from "./patience";
import { Rig } from "./rig";
import { Seeded } from "./seeded";
import { runTraffic, settle } from "./traffic";
import { enrolSuperadmin } from "./visitor";

const longestRunMs = 10 * 60_000;

function faultCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 50) return Number(text);
  throw new InvalidArgumentError("It should be a whole number from 1 to 50.");
}

const options = new Command("npm run drill --")
  .description("break a Keyfold of the drill's own under traffic, then check that it lost nothing")
  .option("--faults <count>", "how many faults to cause", faultCount, 50)
  .option("--seed <text>", "decides their order and timing", "1")
  .parse()
  .opts<{ faults: number; seed: string }>();

/** Only a first run is aimed at, so that most merges get to finish. */
async function isMergeHalfway({ sql }: Rig): Promise<boolean> {
  const [newest] = await sql`
    select context ->> 'run' as run from keyfold.audit_log
    where action = 'merge.engine_started' and exists (select from pg_stat_activity where wait_event = 'PgSleep')
    order by id desc limit 1`;
  return newest?.run === "1";
}

async function causeFaults({ rig, acknowledged }: Traffic): Promise<string[]> {
  const seeded = new Seeded(options.seed);
  const seen: Observations = { refusedMs: [], hangingMs: [] };
  const resumedMs: number[] = [];
  await eventually(() => acknowledged.some(({ action }) => action === "merge.both_verified"), 30_000);

  for (const [index, name] of planFaults(seeded, options.faults).entries()) {
    const ms = await timed(async () => faults[name][1](rig, seeded, seen));
    console.log(`${String(index + 1).padStart(2)}. ${name} (${(ms / 1000).toFixed(1)} s)`);
    resumedMs.push(
      await timed(async () => {
        if (!(await eventually(async () => (await checkSession(rig)) === 401, 15_000, 50)))
          rig.problems.push(`Service did not resume after "${name}".`);
      }),
    );
    await delay(500);
    await eventually(() => isMergeHalfway(rig), seeded.between(0, 1500));
    if (!rig.isServerRunning) await rig.startServer();
  }
  return [
    `503 from a database that refuses: ${spread(seen.refusedMs)}`,
    `503 from a database that hangs: ${spread(seen.hangingMs)}`,
    `Service resumed after a fault: ${spread(resumedMs)}`,
  ];
}

async function countWork({ rig }: Traffic): Promise<string> {
  const [work] = await rig.sql`select
    (select count(*) from keyfold.mails) as mails,
    (select count(*) from keyfold.mails where attempts > 1) as "mails retried",
    (select count(*) from keyfold.mails where status = 'dropped') as "mails outdated",
    (select count(*) from keyfold.merges where status = 'completed') as merges,
    (select count(*) from keyfold.merges where status = 'completed' and engine_runs > 1) as "merges run again",
    (select count(*) from keyfold.merges where status = 'failed') as "merges given up",
    (select count(*) from keyfold.privacy_requests) as exports,
    (select count(*) from keyfold.privacy_requests where attempts > 1) as "exports built again",
    (select count(*) from keyfold.audit_log) as "audit rows"`;
  const { received } = rig.mail;
  const twice = received.length - new Set(received.map(({ messageId }) => messageId)).size;
  const counts = Object.entries({ ...work, "mails received twice": twice });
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
  const operator = await enrolSuperadmin(rig);
  const traffic: Traffic = { rig, operator, acknowledged: [], repeatedCalls: 0, ending: ending.signal };
  const report = await floodWithCodes(traffic);

  const journeys = runTraffic(traffic, new Seeded(`${options.seed} traffic`));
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

const startedAt = performance.now();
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
  const logFile = join(tmpdir(), `keyfold-drill-${process.pid}.log`);
  writeFileSync(logFile, rig.log.join("\n"), { flag: "wx" });
  console.error(["", ...new Set(rig.problems), `The server's log is in ${logFile}`].join("\n"));
}
console.log(
  `\n${passed ? "Passed" : "Failed"}: seed ${options.seed}, ${options.faults} faults, ${Math.round((performance.now() - startedAt) / 1000)} s`,
);
process.exit(passed ? 0 : 1);
