import { fileURLToPath } from "node:url";
import { migrate } from "@keyfold/db";
import { startThrowawayPostgres } from "@keyfold/server/postgres";
import postgres from "postgres";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    databaseUrl: string;
  }
}

/** Gives the run one Postgres with a migrated `keyfold_template`, which each test file clones. */
export default async function setUpDatabase(project: TestProject): Promise<() => Promise<void>> {
  const existing = process.env.TEST_DATABASE_URL;
  const database = existing
    ? { url: existing, stop: async () => {} }
    : await startThrowawayPostgres(process.env.TEST_POSTGRES_BIN);
  try {
    await createTemplate(database.url);
  } catch (error) {
    await database.stop();
    throw error;
  }
  project.provide("databaseUrl", database.url);
  return () => database.stop();
}

async function createTemplate(adminUrl: string): Promise<void> {
  const admin = postgres(adminUrl, { max: 1, onnotice: () => {} });
  try {
    await admin`drop database if exists keyfold_template with (force)`;
    await admin`create database keyfold_template`;
  } finally {
    await admin.end();
  }
  const url = new URL(adminUrl);
  url.pathname = "/keyfold_template";
  await migrate(url.href, fileURLToPath(new URL("drizzle", import.meta.url)));
}
