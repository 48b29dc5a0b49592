import { beforeEach, expect, test } from "vitest";
import { taskName } from "../../../base/jobs";
import { jobs } from "../../../jobs";
import { useWorld } from "../../../testing";
import { quickCustomer } from "../../../testing/sign-in";
import { freeAbandonedJobs, renewJobLeases } from "./job-leases";

const world = useWorld();
const sql = (...query) => world.db.$client(...query);
beforeEach(() => sql`delete from keyfold_jobs._private_jobs`);

/** What the queue holds half a minute after a worker took every job and was killed. */
const takeAndDie = () => sql`
  update keyfold_jobs._private_jobs
  set attempts = attempts + 1, locked_by = 'killed', locked_at = now() - interval '30 seconds'`;
const locked = async () =>
  (await sql`select task_identifier from keyfold_jobs.jobs where locked_at is not null order by id`).map(
    (job) => job.task_identifier,
  );
const alertsOf = (kind) => sql`select target_id, facts from keyfold.alerts where kind = ${kind}`;

test("frees every kind of job, but none whose lease is renewed and none of a host app's", async () => {
  for (const { name } of jobs) await sql`select keyfold_jobs.add_job(${taskName(name)})`;
  const [alive] = await sql`select id from keyfold_jobs.add_job('keyfold:alive')`;
  await sql`select keyfold_jobs.add_job('host-job')`;
  await takeAndDie();

  await renewJobLeases(world.services, [alive.id]);
  await Promise.all([freeAbandonedJobs(world.services), freeAbandonedJobs(world.services)]);
  expect(await locked()).toEqual(["keyfold:alive", "host-job"]);
  expect(await sql`select from keyfold_jobs.jobs where locked_at is null and run_at <= now()`).toHaveLength(
    jobs.length,
  );
  expect(world.logs.filter(({ message }) => message === "job was cut short")).toHaveLength(jobs.length);
});

test("a schedule's next tick runs although the last is locked under the same key, and the dead one goes", async () => {
  const tick = () =>
    sql`select keyfold_jobs.add_job('keyfold:seal-audit', job_key => 'k', max_attempts => 1)`;
  await tick();
  await takeAndDie();
  await tick();
  await freeAbandonedJobs(world.services);
  expect([...(await sql`select key, attempts, locked_at from keyfold_jobs.jobs`)]).toEqual([
    { key: "k", attempts: 0, locked_at: null },
  ]);
});

test("a tick that fails after the next has taken its key does not stay in the queue", async () => {
  const tick = () =>
    sql`select keyfold_jobs.add_job('keyfold:seal-audit', '{"_cron": {}}', job_key => 'k', max_attempts => 1)`;
  await tick();
  await sql`select keyfold_jobs.add_job('keyfold:backchannel-logout', '{"clientId": "app"}', max_attempts => 1)`;
  await takeAndDie();
  await tick();
  await sql`update keyfold_jobs._private_jobs set locked_at = null, locked_by = null`;
  await freeAbandonedJobs(world.services);
  expect([...(await sql`select task_identifier as task, key from keyfold_jobs.jobs order by id`)]).toEqual([
    { task: "keyfold:backchannel-logout", key: null },
    { task: "keyfold:seal-audit", key: "k" },
  ]);
});

test("a freed job takes over the mail that its killed run had claimed", async () => {
  const email = world.newAddress();
  await world.browser().signUp(email);
  await takeAndDie();
  await sql`update keyfold.mails set attempts = 1 where recipient = ${email}`;
  expect(await world.mailTo(email)).toEqual([]);

  await freeAbandonedJobs(world.services);
  expect(await world.mailTo(email)).toHaveLength(1);
});

async function killBuilds(count, exportId) {
  for (let build = 0; build < count; build++) {
    await takeAndDie();
    await sql`update keyfold.privacy_requests set attempts = attempts + 1 where id = ${exportId}`;
    await freeAbandonedJobs(world.services);
  }
  await world.runQueue();
}

test("an export is built after two crashes, with no alert", async () => {
  const { api } = await quickCustomer(world);
  await killBuilds(2, (await api.gdpr.export.mutate()).exportId);
  expect(await api.gdpr.exports.query()).toMatchObject([{ status: "ready" }]);
  expect(await alertsOf("job_cut_short")).toHaveLength(0);
});

test("an export that kills its worker every time raises alerts, and is given up after five", async () => {
  const { api, id } = await quickCustomer(world);
  await killBuilds(5, (await api.gdpr.export.mutate()).exportId);
  expect(await api.gdpr.exports.query()).toMatchObject([{ status: "failed" }]);
  expect(await alertsOf("export_failed")).toMatchObject([
    { target_id: id, facts: { cause: expect.stringContaining("cut short") } },
  ]);
  expect(await alertsOf("job_cut_short")).toContainEqual({ target_id: "build-export", facts: { runs: 3 } });
});
