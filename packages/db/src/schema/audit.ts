import { bigint, index, jsonb, text } from "drizzle-orm/pg-core";
import { instant, keyfold } from "./columns";

export const actorTypes = ["customer", "operator", "service", "cli", "system", "anonymous"] as const;

export type AuditValue =
  string | number | boolean | null | AuditValue[] | { [key: string]: AuditValue | undefined };
export type AuditContext = Record<string, AuditValue | undefined>;

/** Append-only, by trigger. Ids are text without foreign keys, since rows outlive what they speak of. */
export const auditLog = keyfold.table(
  "audit_log",
  {
    id: bigint("id", { mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    at: instant("at").notNull(),
    actorType: text("actor_type", { enum: actorTypes }).notNull(),
    actorId: text("actor_id"),
    action: text("action").notNull(),
    targetType: text("target_type"),
    targetId: text("target_id"),
    context: jsonb("context").$type<AuditContext>().notNull(),
    /** Set by erasure: the digests that the row had before, and a keyed hash that ties them to it as it is now. */
    erasureSeal: text("erasure_seal"),
  },
  (table) => [
    index("audit_log_at_idx").on(table.at, table.id),
    index("audit_log_action_idx").on(table.action, table.at, table.id),
    index("audit_log_actor_idx").on(table.actorId, table.at, table.id),
    index("audit_log_target_idx").on(table.targetId, table.at, table.id),
  ],
);

export type AuditRow = typeof auditLog.$inferSelect;
