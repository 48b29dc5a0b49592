import { fileURLToPath } from "node:url";
import { migrate, openClient } from "@keyfold/db";
import { startThrowawayPostgres } from "@keyfold/server/postgres";
import type { TestProject } from "vitest/node";
import { addHostQueue, startManagedPostgres } from "./apps/server/src/testing/managed-postgres";

declare module "vitest" {
  interface ProvidedContext {
    databaseUrl: string;
    /** What the host app would list under `ignore`, where the databases have a job queue of its own. */
    hostQueueTables: string[];
  }
}

const isManaged = process.env.TEST_MANAGED_POSTGRES === "1";

async function startPostgres(): Promise<{ url: string; stop(): Promise<void> }> {
  const existing = process.env.TEST_DATABASE_URL;
  if (existing) return { url: existing, stop: async () => {} };
  return isManaged ? startManagedPostgres() : startThrowawayPostgres(process.env.TEST_POSTGRES_BIN);
}

/** Gives the run one Postgres with a migrated `keyfold_template`, which each test file clones. */
export default async function setUpDatabase(project: TestProject): Promise<() => Promise<void>> {
  const database = await startPostgres();
  try {
    await createTemplate(database.url);
  } catch (error) {
    await database.stop();
    throw error;
  }
  project.provide("databaseUrl", database.url);
  project.provide("hostQueueTables", isManaged ? ["graphile_worker.*"] : []);
  return () => database.stop();
}

async function createTemplate(adminUrl: string): Promise<void> {
  const admin = openClient(adminUrl, { max: 1 });
  try {
    await admin`drop database if exists keyfold_template with (force)`;
    await admin`create database keyfold_template`;
  } finally {
    await admin.end();
  }
  const url = new URL(adminUrl);
  url.pathname = "/keyfold_template";
  if (isManaged) await addHostQueue(url.href);
  await migrate(url.href, fileURLToPath(new URL("drizzle", import.meta.url)));
}
