import { sql } from "drizzle-orm";
import { boolean, check, doublePrecision, integer, jsonb, text } from "drizzle-orm/pg-core";
import { bytes, instant, keyfold } from "./columns";

export const flags = keyfold.table("flags", {
  name: text("name").primaryKey(),
  value: jsonb("value").notNull(),
  updatedAt: instant("updated_at").notNull(),
});

export const rateLimits = keyfold.table("rate_limits", {
  key: text("key").primaryKey(),
  count: integer("count").notNull(),
  resetsAt: instant("resets_at").notNull(),
});

/** The installation's lasting key, encrypted once under each secret in use. */
export const wrappedKeys = keyfold.table("wrapped_keys", {
  secretFingerprint: text("secret_fingerprint").primaryKey(),
  wrapped: bytes("wrapped").notNull(),
});

/** The RP ID that each realm's passkeys were made for. */
export const relyingParties = keyfold.table("relying_parties", {
  realm: text("realm").primaryKey(),
  rpId: text("rp_id").notNull(),
});

/** One row, from the server that started last: what `check_sessions` needs to answer with no server at hand. */
export const sessionSettings = keyfold.table(
  "session_settings",
  {
    id: boolean("id").primaryKey().default(true),
    cookieName: text("cookie_name").notNull(),
    idleHours: doublePrecision("idle_hours").notNull(),
    maxHours: doublePrecision("max_hours").notNull(),
    /** `AUTH_DISABLED`, which no flag overrides. */
    authDisabled: boolean("auth_disabled").notNull(),
    /** The config's flag, which holds until the console sets one. */
    authDisabledDefault: boolean("auth_disabled_default").notNull(),
  },
  (table) => [check("session_settings_one_row", sql`${table.id}`)],
);
