import { afterAll, expect, test, vi } from "vitest";
import { Resources } from "../resources";
import { post, startTestServer } from "../testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());

test("counts requests by the server's own names, and reports the queue until the database goes", async () => {
  const { customer, operator, services, database } = await startTestServer(resources);
  const scrape = async () => (await (await fetch(`${operator}/metrics`)).text()).split("\n");
  await services.db.$client`
    insert into keyfold.users (id, email, display_name, email_verified_at, created_at)
    values (gen_random_uuid(), 'private@example.com', 'Private', now(), now())`;
  await services.db
    .$client`select keyfold_jobs.add_job('keyfold:unheard-of', run_at => now() - interval '1 hour')`;
  await post(`${customer}/trpc/auth.recovery.start`, { email: "private@example.com" });
  for (const path of [
    "/api/auth/session?private",
    "/api/auth/session",
    "/trpc/private",
    "/api/private",
    "/private",
  ])
    await fetch(`${customer}${path}`);
  await fetch(`${customer}/api/auth/credentials/private`, { method: "DELETE" });

  const requests = 'keyfold_request_duration_seconds_count{listener="customer"';
  await vi.waitFor(
    async () =>
      expect(await scrape()).toEqual(
        expect.arrayContaining([
          `${requests},route="/api/auth/session",status="401"} 2`,
          `${requests},route="/trpc/auth.recovery.start",status="200"} 1`,
          `${requests},route="/trpc/*",status="404"} 1`,
          'keyfold_job_duration_seconds_count{task="keyfold:deliver-mail",outcome="done"} 1',
          "keyfold_jobs_due 1",
          expect.stringMatching(/^keyfold_jobs_wait_seconds 36\d\d/),
          "keyfold_mails_queued 0",
          "keyfold_database_up 1",
          expect.stringMatching(/^process_resident_memory_bytes \d+/),
        ]),
      ),
    { timeout: 30_000 },
  );
  expect((await scrape()).join()).not.toMatch(/private/i);
  expect(await (await fetch(`${customer}/metrics`)).text()).not.toContain("keyfold_info");
  expect((await fetch(`${operator}/metrics`, { headers: { "x-forwarded-for": "192.0.2.1" } })).status).toBe(
    401,
  );

  await database.admin.unsafe(`alter database ${database.name} allow_connections false`);
  await database.admin`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = ${database.name}`;
  const during = await scrape();
  expect(during).toContain("keyfold_database_up 0");
  expect(during.filter((line) => line.startsWith("keyfold_jobs_due"))).toEqual([]);
});
