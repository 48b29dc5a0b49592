import { auditLog } from "@keyfold/db";
import { sql } from "drizzle-orm";

/** The newest audit row's id. Under an account's lock, it says which of that account's rows came before. */
export const auditPosition = sql<number>`(select coalesce(max(${auditLog.id}), 0) from ${auditLog})`;
