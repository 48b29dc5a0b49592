import { sql } from "drizzle-orm";
import { type AnyPgColumn, bigint, boolean, check, index, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { operators, users } from "./accounts";
import { bytes, instant, keyfold } from "./columns";

/** Customers and operators get tables of one shape, so one set of rules serves both and no query can mix them. */
function realmTables(prefix: string, ownerColumn: string, owner: () => AnyPgColumn) {
  const ownerId = () => uuid(ownerColumn).notNull().references(owner, { onDelete: "cascade" });

  const passkeys = keyfold.table(
    `${prefix}passkeys`,
    {
      /** The credential id, in base64url. */
      id: text("id").primaryKey(),
      ownerId: ownerId(),
      publicKey: bytes("public_key").notNull(),
      counter: bigint("counter", { mode: "number" }).notNull(),
      /** Null on a passkey imported from a system that kept no handle, until its first verified assertion. */
      userHandle: text("user_handle"),
      transports: text("transports").array(),
      aaguid: uuid("aaguid").notNull(),
      label: text("label").notNull(),
      backupEligible: boolean("backup_eligible").notNull(),
      backedUp: boolean("backed_up").notNull(),
      createdAt: instant("created_at").notNull(),
      lastUsedAt: instant("last_used_at"),
    },
    (table) => [
      index(`${prefix}passkeys_owner_idx`).on(table.ownerId),
      check(`${prefix}passkeys_id_length`, sql`length(${table.id}) between 1 and 1364`),
      check(`${prefix}passkeys_public_key_present`, sql`length(${table.publicKey}) > 0`),
      check(`${prefix}passkeys_counter_range`, sql`${table.counter} between 0 and 4294967295`),
    ],
  );

  const sessions = keyfold.table(
    `${prefix}sessions`,
    {
      id: uuid("id").primaryKey(),
      ownerId: ownerId(),
      tokenHash: bytes("token_hash").notNull().unique(),
      carrier: text("carrier", { enum: ["cookie", "bearer"] }).notNull(),
      /** Set on a row that lives only as long as another: an API token, or a cookie that was just replaced. */
      parentId: uuid("parent_id").references((): AnyPgColumn => sessions.id, { onDelete: "cascade" }),
      passkeyId: text("passkey_id").references(() => passkeys.id, { onDelete: "set null" }),
      userAgent: text("user_agent"),
      ipPrefix: text("ip_prefix"),
      createdAt: instant("created_at").notNull(),
      lastSeenAt: instant("last_seen_at").notNull(),
      verifiedAt: instant("verified_at").notNull(),
      expiresAt: instant("expires_at").notNull(),
      revokedAt: instant("revoked_at"),
    },
    (table) => [
      index(`${prefix}sessions_owner_idx`).on(table.ownerId),
      index(`${prefix}sessions_passkey_idx`).on(table.passkeyId),
      index(`${prefix}sessions_parent_idx`)
        .on(table.parentId)
        .where(sql`${table.parentId} is not null`),
    ],
  );

  const lockouts = keyfold.table(
    `${prefix}lockouts`,
    {
      ownerId: ownerId(),
      door: text("door", { enum: ["passkey", "code"] }).notNull(),
      /** Each passkey locks by itself. Empty for code entry. */
      passkeyId: text("passkey_id").notNull().default(""),
      failures: instant("failures").array().notNull(),
      lockedUntil: instant("locked_until"),
    },
    (table) => [
      primaryKey({ name: `${prefix}lockouts_pkey`, columns: [table.ownerId, table.door, table.passkeyId] }),
      index(`${prefix}lockouts_until_idx`).on(table.lockedUntil),
    ],
  );

  return { passkeys, sessions, lockouts };
}

export const { passkeys, sessions, lockouts } = realmTables("", "user_id", () => users.id);

export const {
  passkeys: operatorPasskeys,
  sessions: operatorSessions,
  lockouts: operatorLockouts,
} = realmTables("operator_", "operator_id", () => operators.id);

export type Passkey = typeof passkeys.$inferSelect;
export type Session = typeof sessions.$inferSelect;
