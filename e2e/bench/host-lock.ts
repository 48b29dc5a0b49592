import { startThrowawayPostgres } from "@keyfold/server/postgres";
import { Resources } from "../../apps/server/src/resources";
import { LockingHost } from "../../apps/server/src/testing/host-locks";

const seconds = Number(process.argv[2] ?? 60);

function summarise(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms`;
}

/** Other people, one after another. Any failure of theirs ends the benchmark. */
async function serveOthers(host: LockingHost, label: string, forSeconds: number): Promise<void> {
  const signUps: number[] = [];
  const signIns: number[] = [];
  for (const end = performance.now() + forSeconds * 1000; performance.now() < end;) {
    const start = performance.now();
    const person = await host.signUp();
    const verified = performance.now();
    await person.signIn();
    signUps.push(verified - start);
    signIns.push(performance.now() - verified);
  }
  console.log(`${label}: ${signUps.length} people`);
  console.log(`  Sign-up, email and link: ${summarise(signUps)}\n  Sign-in: ${summarise(signIns)}`);
}

const resources = new Resources();
try {
  const postgres = await startThrowawayPostgres();
  resources.add(() => postgres.stop());
  const host = await LockingHost.start(postgres.url, resources);
  await serveOthers(host, "No lock", 10);
  for (const lock of ["rows", "table"] as const) {
    const statuses = await host.whileLocked(lock, () =>
      serveOthers(host, `The host locks its ${lock}`, seconds),
    );
    console.log(
      `  The merging person's own sign-ins: ${statuses.join(", ")}. All five jobs finished afterwards.`,
    );
  }
} finally {
  await resources.close();
}
