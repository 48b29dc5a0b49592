import { fileURLToPath } from "node:url";
import { connect, disconnect, isMigrated } from "@keyfold/db";
import { afterAll, expect, test } from "vitest";
import { migrationsFolder } from "../paths";
import { Resources } from "../resources";
import { createDatabase } from "../testing/fixtures";
import { restoreBackup } from "./restore-backup";
import { verifyBackup } from "./verify-backup";

const resources = new Resources();
afterAll(() => resources.close());

// Release 0.1.0 wrote this file on Postgres 18. Never make it anew: people hold backups like it.
test("restores a backup of format 1", async () => {
  const file = fileURLToPath(new URL("format-1.backup", import.meta.url));
  const backup = await verifyBackup(file, ["the secret of the installation that is backed up"]);
  const { url } = await createDatabase(resources, "template0");
  await restoreBackup({ url, backup, now: new Date() });

  const db = connect(url);
  resources.add(() => disconnect(db));
  expect(await isMigrated(db, migrationsFolder)).toBe(true);
  expect(
    await db.$client`select email, item from orders join keyfold.users u on u.id = user_id`,
  ).toMatchObject([{ email: "ada@example.com", item: "tea" }]);
});
