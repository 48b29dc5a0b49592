import { afterAll, expect, test, vi } from "vitest";
import { Resources } from "../resources";
import { post, startTestServer } from "../testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());

test("delivers queued mail, also after losing every database connection", async () => {
  const { customer, database, services, inbox } = await startTestServer(resources);
  await services.db.$client`
    insert into keyfold.users (id, email, display_name, email_verified_at, created_at)
    values (gen_random_uuid(), 'ada@example.com', 'Ada', now(), now())`;
  const patience = { timeout: 30_000 };

  async function expectDelivery(email, count) {
    await vi.waitFor(async () => expect((await fetch(`${customer}/readyz`)).status).toBe(200), patience);
    expect((await post(`${customer}/trpc/auth.recovery.start`, { email })).status).toBe(200);
    await vi.waitFor(async () => expect(await inbox.list()).toHaveLength(count), patience);
    expect((await inbox.list())[0]).toMatchObject({
      to: email,
      text: expect.stringContaining(`${customer}/recover#token=`),
    });
  }

  await expectDelivery("ada@example.com", 1);
  await vi.waitFor(
    async () =>
      expect(await services.db.$client`select 1 from keyfold.mails where status = 'sent'`).toHaveLength(1),
    patience,
  );
  await database.admin`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = ${database.name}`;
  await expectDelivery("ada@example.com", 2);
});
