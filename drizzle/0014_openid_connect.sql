CREATE TABLE "keyfold"."oidc_clients" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"name" text NOT NULL,
	"secret_hash" "bytea",
	"redirect_uris" text[] NOT NULL,
	"post_logout_redirect_uris" text[] NOT NULL,
	"backchannel_logout_uri" text,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."oidc_grants" (
	"id" uuid PRIMARY KEY NOT NULL,
	"client_id" uuid NOT NULL,
	"session_id" uuid NOT NULL,
	"scope" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"revoked_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "keyfold"."oidc_signing_keys" (
	"id" uuid PRIMARY KEY NOT NULL,
	"state" text NOT NULL,
	"sealed_jwk" "bytea" NOT NULL,
	"since" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."oidc_tokens" (
	"hash" "bytea" PRIMARY KEY NOT NULL,
	"kind" text NOT NULL,
	"grant_id" uuid NOT NULL,
	"payload" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"consumed_at" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD CONSTRAINT "oidc_grants_client_id_oidc_clients_id_fk" FOREIGN KEY ("client_id") REFERENCES "keyfold"."oidc_clients"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD CONSTRAINT "oidc_grants_session_id_sessions_id_fk" FOREIGN KEY ("session_id") REFERENCES "keyfold"."sessions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_tokens" ADD CONSTRAINT "oidc_tokens_grant_id_oidc_grants_id_fk" FOREIGN KEY ("grant_id") REFERENCES "keyfold"."oidc_grants"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "oidc_grants_session_idx" ON "keyfold"."oidc_grants" USING btree ("session_id");--> statement-breakpoint
CREATE INDEX "oidc_grants_client_idx" ON "keyfold"."oidc_grants" USING btree ("client_id");--> statement-breakpoint
CREATE UNIQUE INDEX "oidc_signing_keys_state_idx" ON "keyfold"."oidc_signing_keys" USING btree ("state") WHERE "keyfold"."oidc_signing_keys"."state" <> 'retired';--> statement-breakpoint
CREATE INDEX "oidc_tokens_grant_idx" ON "keyfold"."oidc_tokens" USING btree ("grant_id");--> statement-breakpoint
CREATE INDEX "oidc_tokens_expiry_idx" ON "keyfold"."oidc_tokens" USING btree ("expires_at");