import { fileURLToPath } from "node:url";
import { connect, disconnect, isMigrated } from "@keyfold/db";
import { afterAll, expect, test } from "vitest";
import { migrationsFolder } from "../paths";
import { Resources } from "../resources";
import { createDatabase } from "../testing/fixtures";
import { foreseeRestore } from "./foresee-restore";
import { restoreBackup } from "./restore-backup";
import { verifyBackup } from "./verify-backup";

const resources = new Resources();
afterAll(() => resources.close());

// Release 0.1.0 wrote these files on Postgres 18. Never make them anew: people hold backups like them.
const stored = (name) =>
  verifyBackup(fileURLToPath(new URL(name, import.meta.url)), [
    "the secret of the installation that is backed up",
  ]);

async function openEmpty() {
  const { url } = await createDatabase(resources, "template0");
  const db = connect(url, { poolSize: 1 });
  resources.add(() => disconnect(db));
  const tasksIn = async (schema) =>
    (await db.$client`select task_identifier from ${db.$client(schema)}.jobs`.values()).flat();
  return { url, db, tasksIn };
}

test("restores a backup of format 1", async () => {
  const { url, db } = await openEmpty();
  await restoreBackup({ url, backup: await stored("format-1.backup"), now: new Date() });

  expect(await isMigrated(db, migrationsFolder)).toBe(true);
  expect(
    await db.$client`select email, item from orders join keyfold.users u on u.id = user_id`,
  ).toMatchObject([{ email: "ada@example.com", item: "tea" }]);
});

test("moves its queued email to Keyfold's own queue, and names the view whose aggregate it lacks", async () => {
  const backup = await stored("format-1-queued.backup");
  expect(foreseeRestore(backup.manifest).leftOut).toContain(
    "view public.all_notes, which needs aggregate public.joined(pg_catalog.text)",
  );
  const { url, tasksIn } = await openEmpty();
  const { leftOut } = await restoreBackup({ url, backup, now: new Date() });

  expect(leftOut).toContainEqual(expect.stringMatching(/^view public.all_notes: function public.joined/));
  expect(await tasksIn("keyfold_jobs")).toEqual(["keyfold:deliver-mail"]);
  expect(await tasksIn("graphile_worker")).toEqual(["host:resize"]);
});

test("keeps that email when only Keyfold's part is restored, beside a host's own queue", async () => {
  const { url, db, tasksIn } = await openEmpty();
  await db.$client.unsafe(
    `create schema graphile_worker; create table graphile_worker.jobs as select 'mine' as task_identifier`,
  );
  await restoreBackup({
    url,
    backup: await stored("format-1-queued.backup"),
    onlyKeyfold: true,
    now: new Date(),
  });

  expect(await tasksIn("keyfold_jobs")).toEqual(["keyfold:deliver-mail"]);
  expect(await tasksIn("graphile_worker")).toEqual(["mine"]);
});
