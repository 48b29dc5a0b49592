import { sql } from "drizzle-orm";
import { index, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { bytes, instant, keyfold } from "./columns";
import { sessions } from "./realms";

export const oidcClients = keyfold.table("oidc_clients", {
  id: uuid("id").primaryKey().defaultRandom(),
  name: text("name").notNull(),
  /** Null for a public client, which has nowhere to keep a secret. */
  secretHash: bytes("secret_hash"),
  redirectUris: text("redirect_uris").array().notNull(),
  postLogoutRedirectUris: text("post_logout_redirect_uris").array().notNull(),
  backchannelLogoutUri: text("backchannel_logout_uri"),
  createdAt: instant("created_at").notNull(),
});

/** One sign-in to one client. It counts only while its session does, and knows the account only through that. */
export const oidcGrants = keyfold.table(
  "oidc_grants",
  {
    id: uuid("id").primaryKey(),
    clientId: uuid("client_id")
      .notNull()
      .references(() => oidcClients.id, { onDelete: "cascade" }),
    sessionId: uuid("session_id")
      .notNull()
      .references(() => sessions.id, { onDelete: "cascade" }),
    scope: text("scope").notNull(),
    createdAt: instant("created_at").notNull(),
    /** A revoked grant keeps its row, since the client must still hear when the session ends. */
    revokedAt: instant("revoked_at"),
  },
  (table) => [
    index("oidc_grants_session_idx").on(table.sessionId),
    index("oidc_grants_client_idx").on(table.clientId),
  ],
);

export const oidcTokenKinds = ["AuthorizationCode", "AccessToken", "RefreshToken"] as const;

export const oidcTokens = keyfold.table(
  "oidc_tokens",
  {
    hash: bytes("hash").primaryKey(),
    kind: text("kind", { enum: oidcTokenKinds }).notNull(),
    grantId: uuid("grant_id")
      .notNull()
      .references(() => oidcGrants.id, { onDelete: "cascade" }),
    /** JSON as text, because a client's nonce may hold characters that jsonb refuses. */
    payload: text("payload").notNull(),
    expiresAt: instant("expires_at").notNull(),
    consumedAt: instant("consumed_at"),
  },
  (table) => [
    index("oidc_tokens_grant_idx").on(table.grantId),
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
