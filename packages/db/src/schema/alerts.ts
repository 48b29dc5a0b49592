import { sql } from "drizzle-orm";
import { index, jsonb, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { operators } from "./accounts";
import type { AuditContext } from "./audit";
import { instant, keyfold } from "./columns";

/** Like an audit row, an alert holds ids and numbers, never a name or an address. */
export const alerts = keyfold.table(
  "alerts",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    kind: text("kind").notNull(),
    targetType: text("target_type").notNull(),
    targetId: text("target_id").notNull(),
    facts: jsonb("facts").$type<AuditContext>().notNull(),
    raisedAt: instant("raised_at").notNull(),
    acknowledgedAt: instant("acknowledged_at"),
    acknowledgedBy: uuid("acknowledged_by").references(() => operators.id),
  },
  (table) => [
    index("alerts_raised_at_idx").on(table.raisedAt, table.id),
    index("alerts_target_idx").on(table.targetId),
    uniqueIndex("alerts_one_open_idx")
      .on(table.kind, table.targetId)
      .where(sql`${table.acknowledgedAt} is null`),
  ],
);

export type Alert = typeof alerts.$inferSelect;
