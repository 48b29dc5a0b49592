import { boolean, index, integer, jsonb, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { instant, keyfold } from "./columns";

export const breachDataKinds = [
  "names",
  "email_addresses",
  "passkey_details",
  "sessions",
  "activity",
  "app_data",
  "financial",
  "special_category",
  "other",
] as const;

/** `listed` is affected but not yet to be mailed; `waiting` is next in line; `queued` is in the mail queue. */
export const breachNoticeStates = ["listed", "waiting", "queued", "sent", "failed", "skipped"] as const;

export const breaches = keyfold.table(
  "breaches",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    title: text("title").notNull(),
    description: text("description").notNull(),
    dataKinds: text("data_kinds", { enum: breachDataKinds }).array().notNull(),
    scope: text("scope", { enum: ["everyone", "listed", "unknown"] }).notNull(),
    /** As it was when the scope was set: a later erasure does not shrink a breach. */
    affectedCount: integer("affected_count").notNull().default(0),
    recordCount: integer("record_count"),
    contact: text("contact"),
    consequences: text("consequences"),
    measures: text("measures"),
    delayReasons: text("delay_reasons"),
    customerMessage: text("customer_message"),
    awareAt: instant("aware_at").notNull(),
    /** The last reminder sent, in hours since `awareAt`. */
    remindedHours: integer("reminded_hours").notNull().default(0),
    authorityToldAt: instant("authority_told_at"),
    authorityReference: text("authority_reference"),
    /** The facts of the customers' letter, as they were previewed. */
    notice: jsonb("notice"),
    mailing: boolean("mailing").notNull().default(false),
    recordedAt: instant("recorded_at").notNull(),
    updatedAt: instant("updated_at").notNull(),
  },
  (table) => [index("breaches_recorded_at_idx").on(table.recordedAt, table.id)],
);

export const breachCustomers = keyfold.table(
  "breach_customers",
  {
    breachId: uuid("breach_id")
      .notNull()
      .references(() => breaches.id, { onDelete: "cascade" }),
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    notice: text("notice", { enum: breachNoticeStates }).notNull().default("listed"),
    mailId: uuid("mail_id"),
  },
  (table) => [
    primaryKey({ name: "breach_customers_pkey", columns: [table.userId, table.breachId] }),
    index("breach_customers_notice_idx").on(table.breachId, table.notice, table.userId),
  ],
);

export type Breach = typeof breaches.$inferSelect;
