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
