import { index, text, uuid } from "drizzle-orm/pg-core";
import { bytes, instant, keyfold } from "./columns";

export const serviceScopes = [
  "sessions:read",
  "users:read",
  "users:write",
  "users:ghost",
  "users:recover",
] as const;
export type ServiceScope = (typeof serviceScopes)[number];

/** A revoked key keeps its row, so that the audit log can still name it. */
export const serviceKeys = keyfold.table(
  "service_keys",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    name: text("name").notNull(),
    scopes: text("scopes", { enum: serviceScopes }).array().notNull(),
    hash: bytes("hash").notNull().unique(),
    /** The key's last four characters, by which its holder can tell it from the others. */
    hint: text("hint").notNull(),
    createdAt: instant("created_at").notNull(),
    lastUsedAt: instant("last_used_at"),
    revokedAt: instant("revoked_at"),
  },
  (table) => [index("service_keys_created_at_idx").on(table.createdAt, table.id)],
);

export type ServiceKey = typeof serviceKeys.$inferSelect;
