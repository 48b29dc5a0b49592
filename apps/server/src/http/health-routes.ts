import { KeyfoldError } from "@keyfold/api";
import { type Database, isMigrated, writeWatchOf } from "@keyfold/db";
import type { FastifyInstance } from "fastify";
import { migrationsFolder } from "../paths";

export function serveHealth(app: FastifyInstance, db: Database): void {
  app.get("/healthz", () => ({ status: "ok" }));

  app.get("/readyz", async () => {
    const [migrated, writable] = await Promise.all([
      isMigrated(db, migrationsFolder),
      writeWatchOf(db)?.takesWrites() ?? true,
    ]).catch((cause: unknown) => {
      throw new KeyfoldError("unavailable", { cause });
    });
    if (!migrated) throw new KeyfoldError("unavailable", { note: "the database is not migrated" });
    if (!writable) throw new KeyfoldError("unavailable", { note: "the database takes no writes" });
    return { status: "ok" };
  });
}
