import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import postgres from "postgres";
import { expect, test } from "vitest";

test("leaves neither a Postgres nor a folder behind when its process exits without stopping it", async () => {
  const program = `
    import { startThrowawayPostgres } from ${JSON.stringify(new URL("throwaway-postgres.ts", import.meta.url))};
    console.log(JSON.stringify(await startThrowawayPostgres()));
    process.exit();`;
  const flags = ["--import", "tsx", "--input-type=module", "--eval", program];
  const { url, dataDir } = JSON.parse((await promisify(execFile)(process.execPath, flags)).stdout);

  const sql = postgres(url, { max: 1 });
  await expect(sql`select`.finally(() => sql.end())).rejects.toMatchObject({ code: "ECONNREFUSED" });
  expect(existsSync(dataDir)).toBe(false);
});
