import { index, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { bytes, instant, keyfold } from "./columns";

/** A passkey enrolment between its options and its response. No foreign keys: all is checked again at the end. */
export const ceremonies = keyfold.table("ceremonies", {
  challengeHash: bytes("challenge_hash").primaryKey(),
  realm: text("realm").notNull(),
  purpose: text("purpose").notNull(),
  ownerId: uuid("owner_id").notNull(),
  sessionId: uuid("session_id"),
  tokenId: uuid("token_id"),
  email: text("email").notNull(),
  displayName: text("display_name").notNull(),
  userHandle: text("user_handle").notNull(),
  details: jsonb("details").$type<Record<string, string | boolean>>().notNull(),
  expiresAt: instant("expires_at").notNull(),
});

/** Assertion challenges are signed, not stored. A row here is what makes one work only once. */
export const spentChallenges = keyfold.table("spent_challenges", {
  nonce: bytes("nonce").primaryKey(),
  expiresAt: instant("expires_at").notNull(),
});

/**
 * The passkey from a sign-up at a taken address. It opens nothing. It is kept so that signing in with it
 * answers as for any unverified sign-up; "unknown passkey" would reveal that the address is taken.
 */
export const decoyPasskeys = keyfold.table("decoy_passkeys", {
  addressHash: text("address_hash").primaryKey(),
  id: text("id").notNull().unique(),
  publicKey: bytes("public_key").notNull(),
  userHandle: text("user_handle").notNull(),
  createdAt: instant("created_at").notNull(),
});

/** Passkeys that Keyfold removed for good: the only ones that it tells a password manager to forget. */
export const retiredPasskeys = keyfold.table(
  "retired_passkeys",
  { idHash: text("id_hash").primaryKey(), retiredAt: instant("retired_at").notNull() },
  (table) => [index("retired_passkeys_retired_at_idx").on(table.retiredAt)],
);

export type Ceremony = typeof ceremonies.$inferSelect;
