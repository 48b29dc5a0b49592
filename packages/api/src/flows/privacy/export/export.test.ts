import { randomUUID } from "node:crypto";
import { alerts, exportChunks, privacyRequests } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { dayMs, hourMs, minuteMs, type Person, refusal, useWorld } from "../../../testing";
import { download, erase, exportOf, recovered } from "../../../testing/privacy";
import { freeAbandonedJobs } from "../../oversight/housekeeping/job-leases";
import { buildExport } from "./build-export";

const world = useWorld({
  hostSchema: "create table public.files (id serial primary key, user_id uuid, content text, taken date)",
  config: {
    limits: { exportsPerDay: 2 },
    tables: [
      {
        table: "files",
        userColumn: "user_id",
        label: "Files",
        merge: "move",
        erase: "delete",
        export: { omit: ["taken"] },
      },
    ],
  },
});

const chunksOf = (exportId: string) => world.db.$count(exportChunks, eq(exportChunks.requestId, exportId));
const statusOf = async (person: Person) => (await person.api.gdpr.exports.query())[0].status;

/** Rows that compress badly, so that the file takes several chunks. */
const addFiles = ({ id }: Person, rows: number) => world.db.$client`
  insert into files (user_id, content) select ${id}, md5(random()::text) || md5(random()::text) from generate_series(1, ${rows})`;

/** Starts a build, and holds it at its first read of the host's table until `work` is done. */
async function duringBuild(exportId: string, work: (sql) => Promise<unknown>) {
  let build: Promise<void> | undefined;
  await world.db.$client.begin(async (sql) => {
    await sql`lock table files`;
    build = buildExport.run(world.services, { requestId: exportId, attempt: 0 });
    await vi.waitUntil(
      async () => (await sql`select from pg_locks where relation = 'files'::regclass and not granted`).length,
      { timeout: 20_000 },
    );
    await work(sql);
  });
  await build;
}

test("is built once for concurrent requests, announced by mail, and served in pieces by any instance", async () => {
  const person = await world.customer();
  await addFiles(person, 10_000);
  const requests = await Promise.all([1, 2, 3].map(() => person.api.gdpr.export.mutate()));
  const [{ exportId }] = requests;
  expect(requests).toEqual([{ exportId }, { exportId }, { exportId }]);
  expect(await person.api.gdpr.exports.query()).toMatchObject([{ status: "building", downloadUrl: null }]);
  await expect(download(person, exportId)).rejects.toMatchObject({ reason: "export_not_ready" });

  expect((await world.mailTo(person.email)).at(-1)?.subject).toBe("Your Keyfold data is ready to download");
  expect(await person.api.gdpr.exports.query()).toMatchObject([
    { status: "ready", downloadUrl: `http://localhost:3000/api/gdpr/export/${exportId}` },
  ]);
  expect(await chunksOf(exportId)).toBeGreaterThan(2);
  person.services = await world.anotherInstance();
  const rows = JSON.parse((await download(person, exportId))["app/files.json"]);
  expect(rows).toEqual([...(await world.db.$client`select id, user_id, content from files order by id`)]);
  expect(await world.auditRows({ action: "export.downloaded", targetId: person.id })).toHaveLength(1);
});

test("goes to its signed-in owner alone, and not to whoever has just recovered the account", async () => {
  const [owner, other] = [await world.customer(), await world.customer()];
  const { exportId } = await owner.api.gdpr.export.mutate();
  await world.runQueue();
  await expect(download(world.browser(), exportId)).rejects.toMatchObject({ reason: "unauthenticated" });
  for (const id of [exportId, randomUUID(), "not an id"])
    await expect(download(other, id)).rejects.toMatchObject({ reason: "not_found" });
  expect(await other.api.gdpr.exports.query()).toEqual([]);
  await expect(download(await recovered(world, owner), exportId)).rejects.toMatchObject({
    reason: "account_restricted",
  });
});

test("is limited to a few a day", async () => {
  const person = await world.customer();
  await exportOf(world, person);
  world.advance(hourMs);
  await exportOf(world, person);
  expect(await refusal(person.api.gdpr.export.mutate())).toMatchObject({
    reason: "rate_limited",
    retryAfterSeconds: 23 * 3600,
  });
});

test("waits its turn while two others are being built, so that mail does not", async () => {
  const people = [await world.customer(), await world.customer(), await world.customer()];
  const requests = await Promise.all(people.map(({ api }) => api.gdpr.export.mutate()));
  await Promise.all(
    requests.map(({ exportId }) => buildExport.run(world.services, { requestId: exportId, attempt: 0 })),
  );
  expect(await Promise.all(people.map(statusOf))).toEqual(["ready", "ready", "building"]);
  world.advance(minuteMs);
  await world.runQueue();
  expect(await statusOf(people[2])).toBe("ready");
});

test("comes from one snapshot", async () => {
  const person = await world.customer();
  const { exportId } = await person.api.gdpr.export.mutate();
  await duringBuild(exportId, (sql) => sql`insert into files (user_id) values (${person.id})`);
  expect(JSON.parse((await download(person, exportId))["app/files.json"])).toEqual([]);
});

test("is taken over once its silent worker's lease has run out, and that worker can no longer write", async () => {
  const person = await world.customer();
  await addFiles(person, 10);
  const { exportId } = await person.api.gdpr.export.mutate();
  // What a worker leaves when it is killed in mid-build: its claim, a chunk, and a job that stays locked.
  await world.db.update(privacyRequests).set({ attempts: 1 }).where(eq(privacyRequests.id, exportId));
  await world.db.insert(exportChunks).values({ requestId: exportId, position: 0, data: Buffer.from("half") });
  const sql = world.db.$client;
  const theJob = sql`payload ->> 'requestId' = ${exportId}`;
  await sql`update keyfold_jobs._private_jobs
    set attempts = 1, locked_at = ${world.now.toISOString()}, locked_by = 'killed' where ${theJob}`;
  world.advance(3 * minuteMs);
  await world.runJob("rescue-privacy-requests");
  await world.runQueue();
  expect(await statusOf(person), "while it may just be slow").toBe("building");
  await sql`update keyfold_jobs._private_jobs set locked_at = now() - interval '1 minute' where ${theJob}`;
  await freeAbandonedJobs(world.services);
  await world.runQueue();
  expect(JSON.parse((await download(person, exportId))["app/files.json"])).toHaveLength(10);

  const second = (await person.api.gdpr.export.mutate()).exportId;
  await duringBuild(second, () =>
    world.db.update(privacyRequests).set({ attempts: 2 }).where(eq(privacyRequests.id, second)),
  );
  expect(await chunksOf(second)).toBe(0);
  expect(await world.auditRows({ action: "export.ready", targetId: person.id })).toHaveLength(1);
});

test("leaves no file behind when the account is purged in mid-build", async () => {
  const person = await world.customer();
  await erase(world, person);
  const [{ id }] = await world.db
    .insert(privacyRequests)
    .values({
      kind: "export",
      status: "building",
      userId: person.id,
      channel: "app",
      receivedAt: world.now,
      dueAt: world.now,
      createdAt: world.now,
    })
    .returning();
  world.advance(30 * dayMs);
  const withoutFiles = await world.anotherInstance({ config: {} });
  await duringBuild(id, () => world.runQueue(withoutFiles));
  expect(await chunksOf(id)).toBe(0);
  expect(await world.db.select().from(privacyRequests).where(eq(privacyRequests.id, id))).toMatchObject([
    { status: "cancelled", userId: null },
  ]);
});

test("fails with an alert rather than leave out a declared table, and an operator can retry it", async () => {
  const person = await world.customer();
  const { exportId } = await person.api.gdpr.export.mutate();
  await world.db.$client`alter table files rename taken to shot`;
  for (let attempt = 1; attempt <= 5; attempt++) {
    expect(await statusOf(person)).toBe("building");
    await world.runQueue();
    world.advance(8 * minuteMs);
  }
  expect(await statusOf(person)).toBe("failed");
  expect(await world.db.select().from(alerts).where(eq(alerts.targetId, person.id))).toMatchObject([
    { kind: "export_failed", facts: { cause: expect.stringContaining("public.files") } },
  ]);

  await world.db.$client`alter table files rename shot to taken`;
  await (await world.operator("admin")).api.operator.privacy.retry.mutate({ requestId: exportId });
  await world.runQueue();
  expect(await statusOf(person)).toBe("ready");
});
