import { sql } from "drizzle-orm";
import { boolean, check, index, integer, jsonb, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { bytes, instant, keyfold } from "./columns";
import { passkeys, sessions } from "./realms";

/** What a client may be given beyond the code flow and refreshing. */
export const extraGrantTypes = ["device_code", "client_credentials"] as const;

export const oidcClients = keyfold.table("oidc_clients", {
  id: text("id")
    .primaryKey()
    .default(sql`gen_random_uuid()::text`),
  name: text("name").notNull(),
  /** Null for a public client, which has nowhere to keep a secret. */
  secretHash: bytes("secret_hash"),
  redirectUris: text("redirect_uris").array().notNull(),
  postLogoutRedirectUris: text("post_logout_redirect_uris").array().notNull(),
  backchannelLogoutUri: text("backchannel_logout_uri"),
  /** This default and the next are the rules of clients that were stored before there was a choice. */
  requirePkce: boolean("require_pkce").notNull().default(true),
  /** Whether a public client's loopback address matches on its own port only. */
  exactPort: boolean("exact_port").notNull().default(true),
  offlineDays: integer("offline_days"),
  claims: jsonb("claims").$type<Record<string, string>>().notNull().default({}),
  audience: text("audience"),
  grants: text("grants", { enum: extraGrantTypes }).array().notNull().default([]),
  /** Null admits everyone, and an empty list nobody. */
  groups: text("groups").array(),
  /** It came by dynamic registration, so nobody has vouched for it. */
  selfRegistered: boolean("self_registered").notNull().default(false),
  /** Kept for self-registered clients only, which are pruned by it. */
  lastUsedAt: instant("last_used_at"),
  createdAt: instant("created_at").notNull(),
});

/**
 * One sign-in to one client. It counts only while its session does, and knows the account only through that. An
 * offline grant outlives its session, so it names the account and the passkey itself.
 */
export const oidcGrants = keyfold.table(
  "oidc_grants",
  {
    id: uuid("id").primaryKey(),
    clientId: text("client_id")
      .notNull()
      .references(() => oidcClients.id, { onDelete: "cascade" }),
    sessionId: uuid("session_id").references(() => sessions.id, { onDelete: "set null" }),
    offlineUntil: instant("offline_until"),
    userId: uuid("user_id").references(() => users.id, { onDelete: "cascade" }),
    passkeyId: text("passkey_id").references(() => passkeys.id, { onDelete: "cascade" }),
    scope: text("scope").notNull(),
    /** The API that its access tokens are for. */
    resource: text("resource"),
    createdAt: instant("created_at").notNull(),
    refreshedAt: instant("refreshed_at"),
    /** A revoked grant keeps its row, since the client must still hear when the session ends. */
    revokedAt: instant("revoked_at"),
  },
  (table) => [
    index("oidc_grants_session_idx").on(table.sessionId),
    index("oidc_grants_client_idx").on(table.clientId),
    index("oidc_grants_user_idx").on(table.userId),
    index("oidc_grants_passkey_idx").on(table.passkeyId),
    check(
      "oidc_grants_offline_whole",
      sql`num_nulls(${table.offlineUntil}, ${table.userId}, ${table.passkeyId}) in (0, 3)`,
    ),
  ],
);

export const oidcTokenKinds = [
  "AuthorizationCode",
  "AccessToken",
  "RefreshToken",
  "DeviceCode",
  "ClientCredentials",
] as const;

export const oidcTokens = keyfold.table(
  "oidc_tokens",
  {
    hash: bytes("hash").primaryKey(),
    kind: text("kind", { enum: oidcTokenKinds }).notNull(),
    /** Null on a client's own token, and on a device code that nobody has approved. Those name the client. */
    grantId: uuid("grant_id").references(() => oidcGrants.id, { onDelete: "cascade" }),
    clientId: text("client_id").references(() => oidcClients.id, { onDelete: "cascade" }),
    /** Of the short code that a person types for a device. */
    userCodeHash: bytes("user_code_hash"),
    /** JSON as text, because a client's nonce may hold characters that jsonb refuses. */
    payload: text("payload").notNull(),
    expiresAt: instant("expires_at").notNull(),
    consumedAt: instant("consumed_at"),
  },
  (table) => [
    index("oidc_tokens_grant_idx").on(table.grantId),
    index("oidc_tokens_client_idx")
      .on(table.clientId)
      .where(sql`${table.clientId} is not null`),
    uniqueIndex("oidc_tokens_user_code_idx")
      .on(table.userCodeHash)
      .where(sql`${table.userCodeHash} is not null`),
    index("oidc_tokens_expiry_idx").on(table.expiresAt),
  ],
);

export const signingKeyStates = ["current", "next", "retired"] as const;

export const oidcSigningKeys = keyfold.table(
  "oidc_signing_keys",
  {
    id: uuid("id").primaryKey(),
    state: text("state", { enum: signingKeyStates }).notNull(),
    sealedJwk: bytes("sealed_jwk").notNull(),
    /** When it entered its state. */
    since: instant("since").notNull(),
  },
  (table) => [
    uniqueIndex("oidc_signing_keys_state_idx")
      .on(table.state)
      .where(sql`${table.state} <> 'retired'`),
  ],
);

export type OidcClient = typeof oidcClients.$inferSelect;
export type OidcSigningKey = typeof oidcSigningKeys.$inferSelect;
