import { KeyfoldError } from "@keyfold/api";
import { type Database, isMigrated } from "@keyfold/db";
import type { FastifyInstance } from "fastify";
import { migrationsFolder } from "../paths";

export function serveHealth(app: FastifyInstance, db: Database): void {
  app.get("/healthz", () => ({ status: "ok" }));

  app.get("/readyz", async () => {
    const migrated = await isMigrated(db, migrationsFolder).catch((cause: unknown) => {
      throw new KeyfoldError("unavailable", { cause });
    });
    if (!migrated) throw new KeyfoldError("unavailable", { note: "the database is not migrated" });
    return { status: "ok" };
  });
}
