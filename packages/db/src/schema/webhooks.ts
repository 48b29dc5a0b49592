import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, text, uuid } from "drizzle-orm/pg-core";
import { bytes, instant, keyfold } from "./columns";

export const webhookEndpoints = keyfold.table("webhook_endpoints", {
  id: uuid("id").primaryKey().defaultRandom(),
  url: text("url").notNull(),
  /** Null subscribes to every event, those of later releases too. */
  events: text("events").array(),
  /** While it is paused its events are queued, but not sent. */
  paused: boolean("paused").notNull().default(false),
  sealedSecret: bytes("sealed_secret").notNull(),
  /** After a rotation the old secret signs as well, until the time beside it. */
  sealedOldSecret: bytes("sealed_old_secret"),
  oldSecretUntil: instant("old_secret_until"),
  /** One worker at a time sends to an endpoint. Past this time that worker is presumed dead. */
  leasedUntil: instant("leased_until"),
  createdAt: instant("created_at").notNull(),
});

export const deliveryStatuses = ["pending", "delivered", "failed"] as const;

export const webhookDeliveries = keyfold.table(
  "webhook_deliveries",
  {
    id: bigint("id", { mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    endpointId: uuid("endpoint_id")
      .notNull()
      .references(() => webhookEndpoints.id, { onDelete: "cascade" }),
    /** The `webhook-id` header: the same for every endpoint, retry and replay. */
    eventId: uuid("event_id").notNull(),
    type: text("type").notNull(),
    /** Text rather than jsonb, since these exact bytes are signed. */
    body: text("body").notNull(),
    status: text("status", { enum: deliveryStatuses }).notNull().default("pending"),
    attempts: integer("attempts").notNull().default(0),
    nextAttemptAt: instant("next_attempt_at").notNull(),
    giveUpAt: instant("give_up_at").notNull(),
    lastAttemptAt: instant("last_attempt_at"),
    lastStatus: integer("last_status"),
    lastError: text("last_error"),
    createdAt: instant("created_at").notNull(),
  },
  (table) => [
    index("webhook_deliveries_log_idx").on(table.createdAt, table.id),
    index("webhook_deliveries_endpoint_idx").on(table.endpointId, table.createdAt, table.id),
    index("webhook_deliveries_due_idx")
      .on(table.endpointId, table.nextAttemptAt, table.id)
      .where(sql`${table.status} = 'pending'`),
    index("webhook_deliveries_failed_idx")
      .on(table.endpointId)
      .where(sql`${table.status} = 'failed'`),
  ],
);

export type WebhookEndpoint = typeof webhookEndpoints.$inferSelect;
export type WebhookDelivery = typeof webhookDeliveries.$inferSelect;
