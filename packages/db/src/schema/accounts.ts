import { sql } from "drizzle-orm";
import { index, text, uuid } from "drizzle-orm/pg-core";
import { instant, keyfold } from "./columns";

export const userRoles = ["user", "admin"] as const;
/** An `erased` row is empty. It stays only while rows that had to be kept refer to it. */
export const userStatuses = ["active", "suspended", "erasing", "erased", "merged"] as const;
export const userSources = ["signup", "invitation", "import", "host"] as const;
export const languages = ["en", "de", "fr", "es"] as const;
export const operatorRoles = ["auditor", "support", "admin", "superadmin"] as const;
export const operatorStatuses = ["active", "disabled"] as const;

export const users = keyfold.table(
  "users",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    email: text("email").notNull().unique(),
    displayName: text("display_name").notNull(),
    role: text("role", { enum: userRoles }).notNull().default("user"),
    status: text("status", { enum: userStatuses }).notNull().default("active"),
    source: text("source", { enum: userSources }).notNull().default("host"),
    /** The id that the person had in the system they came from, or has in the host app. */
    externalId: text("external_id").unique(),
    emailVerifiedAt: instant("email_verified_at"),
    /** When the first passkey was stored. It stays set after the passkeys are gone. */
    enrolledAt: instant("enrolled_at"),
    restrictedUntil: instant("restricted_until"),
    /** What mail is written in. Empty until a browser of theirs asks for one that we have, or they choose. */
    language: text("language", { enum: languages }),
    createdAt: instant("created_at").notNull().defaultNow(),
  },
  (table) => [
    index("users_created_at_idx").on(table.createdAt, table.id),
    index("users_never_enrolled_idx")
      .on(table.createdAt, table.id)
      .where(sql`${table.enrolledAt} is null`),
  ],
);

export const operators = keyfold.table("operators", {
  id: uuid("id").primaryKey().defaultRandom(),
  email: text("email").notNull().unique(),
  displayName: text("display_name").notNull(),
  role: text("role", { enum: operatorRoles }).notNull(),
  status: text("status", { enum: operatorStatuses }).notNull().default("active"),
  enrolledAt: instant("enrolled_at"),
  createdAt: instant("created_at").notNull(),
});

export type Language = (typeof languages)[number];
export type User = typeof users.$inferSelect;
export type Operator = typeof operators.$inferSelect;
