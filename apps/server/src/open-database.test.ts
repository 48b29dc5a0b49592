import { connect, disconnect, isMigrated, withQuery } from "@keyfold/db";
import { afterAll, expect, test } from "vitest";
import { findFreePort } from "./free-port";
import { createLog } from "./log";
import { openDatabase } from "./open-database";
import { migrationsFolder } from "./paths";
import { Resources } from "./resources";
import { readSettings } from "./settings/settings";
import { createDatabase } from "./testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());
const open = (url) =>
  openDatabase(readSettings({ DATABASE_URL: url }), createLog("silent", process.stderr), resources);

test("applies each migration once when several instances start together", async () => {
  const { url } = await createDatabase(resources, "template0");
  const db = connect(url);
  resources.add(() => disconnect(db));
  expect(await isMigrated(db, migrationsFolder)).toBe(false);

  await Promise.all([open(url), open(url), open(url)]);

  expect(await isMigrated(db, migrationsFolder)).toBe(true);
  expect(
    await db.$client`select hash from keyfold.migrations group by hash having count(*) > 1`,
  ).toHaveLength(0);
});

test("says why DATABASE_URL cannot be used, without its password", async () => {
  const port = await findFreePort();
  await expect(open(`postgres://me:hunter2@127.0.0.1:${port}/app`)).rejects.toThrow(
    `DATABASE_URL (127.0.0.1:${port}/app) cannot be used: nothing listens there (ECONNREFUSED). Check its host and port`,
  );
  const { url, name } = await createDatabase(resources);
  await expect(open(url.replace(name, "missing"))).rejects.toThrow(/the database does not exist/);
  await expect(open(withQuery(url, "schema=public"))).rejects.toThrow(
    "Take any such as ?schema= out of the URL.",
  );
});
