import { expect, inject, test } from "vitest";
import { openQueuePool } from "./queue-pool";

test("takes no notice when the queue's library gives a connection back twice", async () => {
  const pool = openQueuePool(inject("databaseUrl"), { size: 1 });
  const release = await new Promise<() => void>((resolve) =>
    pool.connect((_error, _client, done) => resolve(done)),
  );
  release();
  const next = await pool.connect();
  release();
  expect(pool.idleCount).toBe(0);
  next.release();
  await pool.end();
});

test("nor when it gives back one that it waited for in vain", async () => {
  const pool = openQueuePool(inject("databaseUrl"), { size: 1 });
  const only = await pool.connect();
  pool.options.connectionTimeoutMillis = 1;
  const [error, release] = await new Promise<[unknown, () => void]>((resolve) =>
    pool.connect((failure, _client, done) => resolve([failure, done])),
  );
  expect(error).toMatchObject({ message: expect.stringContaining("timeout") });
  expect(release).not.toThrow();
  only.release();
  await pool.end();
});
