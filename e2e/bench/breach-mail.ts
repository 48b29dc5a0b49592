import { EventEmitter, once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import type { Mailer } from "@keyfold/api";
import { pino } from "pino";
import { startWorker } from "../../apps/server/src/worker/start-worker";
import { Browser } from "../../packages/api/src/testing/browser";
import { describeMachine, seedUsers, signInSuperadmin, time, withBench } from "./bench-keyfold";

const customers = Number(process.argv[2] ?? 100_000);
const sendMs = 50;
const signUps = 15;
const countForMs = 10_000;

await withBench(async ({ services, db, databaseUrl }) => {
  const arrivals = new EventEmitter();
  const told: string[] = [];
  const mailer: Mailer = {
    async send({ id, to, subject }) {
      await delay(sendMs);
      if (subject.includes("security incident")) told.push(to);
      arrivals.emit(to);
      return { messageId: id };
    },
  };
  let newcomers = 0;
  async function signUpAndGetMail(): Promise<void> {
    const email = `newcomer${++newcomers}@example.com`;
    await Promise.all([once(arrivals, email), new Browser(services, "customer").signUp(email)]);
  }
  async function report(label: string, runs: number, work: () => Promise<unknown>): Promise<void> {
    const { median, worst } = await time(runs, work);
    console.log(`${label}: median ${median.toFixed(0)} ms, worst ${worst.toFixed(0)} ms, of ${runs}`);
  }

  await seedUsers(db, customers);
  await db.$client`analyze`;
  const { breaches } = (await signInSuperadmin(services)).api.operator;
  const stopWorker = startWorker({ ...services, mailer }, { url: databaseUrl }, pino({ level: "warn" }));
  try {
    console.log(await describeMachine(db));
    await report("Sign-up to its mail, idle", signUps, signUpAndGetMail);

    let breachId = "";
    await report(`Record a breach of ${customers}`, 1, async () => {
      const text = "Written by the benchmark.";
      ({ breachId } = await breaches.notify.mutate({
        ...{ title: text, description: text, customerMessage: text },
        ...{ consequences: text, measures: text, contact: text },
        dataKinds: ["names"],
        affected: { scope: "everyone" },
      }));
    });
    await report("Preview and start the mail", 1, async () => {
      const { previewId } = await breaches.previewMail.query({ breachId });
      await breaches.mailCustomers.mutate({ breachId, previewId });
    });

    const start = performance.now();
    await report("Sign-up to its mail, meanwhile", signUps, signUpAndGetMail);
    await delay(Math.max(0, start + countForMs - performance.now()));
    console.log(`Notices: ${((told.length * 1000) / (performance.now() - start)).toFixed(0)} a second`);
    if (told.length === 0 || new Set(told).size !== told.length)
      throw new Error("Notices were lost or repeated");
  } finally {
    await stopWorker();
  }
});
