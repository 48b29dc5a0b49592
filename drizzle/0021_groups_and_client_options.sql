CREATE TABLE "keyfold"."group_members" (
	"user_id" uuid NOT NULL,
	"group_name" text NOT NULL,
	"added_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "group_members_pkey" PRIMARY KEY("user_id","group_name")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."groups" (
	"name" text PRIMARY KEY NOT NULL,
	"contact" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "groups_name_shape" CHECK ("keyfold"."groups"."name" ~ '^[a-z0-9_-]{1,64}$')
);
--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" DROP CONSTRAINT "oidc_grants_session_id_sessions_id_fk";
--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" DROP CONSTRAINT "oidc_grants_client_id_oidc_clients_id_fk";--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ALTER COLUMN "id" SET DATA TYPE text;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ALTER COLUMN "id" SET DEFAULT gen_random_uuid()::text;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ALTER COLUMN "client_id" SET DATA TYPE text;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD CONSTRAINT "oidc_grants_client_id_oidc_clients_id_fk" FOREIGN KEY ("client_id") REFERENCES "keyfold"."oidc_clients"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ALTER COLUMN "session_id" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_tokens" ALTER COLUMN "grant_id" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "require_pkce" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "exact_port" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "offline_days" integer;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "claims" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "audience" text;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "grants" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "groups" text[];--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "self_registered" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_clients" ADD COLUMN "last_used_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD COLUMN "offline_until" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD COLUMN "user_id" uuid;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD COLUMN "passkey_id" text;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD COLUMN "resource" text;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD COLUMN "refreshed_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_tokens" ADD COLUMN "client_id" text;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_tokens" ADD COLUMN "user_code_hash" "bytea";--> statement-breakpoint
ALTER TABLE "keyfold"."group_members" ADD CONSTRAINT "group_members_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."group_members" ADD CONSTRAINT "group_members_group_name_groups_name_fk" FOREIGN KEY ("group_name") REFERENCES "keyfold"."groups"("name") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "group_members_group_idx" ON "keyfold"."group_members" USING btree ("group_name","added_at","user_id");--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD CONSTRAINT "oidc_grants_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD CONSTRAINT "oidc_grants_passkey_id_passkeys_id_fk" FOREIGN KEY ("passkey_id") REFERENCES "keyfold"."passkeys"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD CONSTRAINT "oidc_grants_session_id_sessions_id_fk" FOREIGN KEY ("session_id") REFERENCES "keyfold"."sessions"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_tokens" ADD CONSTRAINT "oidc_tokens_client_id_oidc_clients_id_fk" FOREIGN KEY ("client_id") REFERENCES "keyfold"."oidc_clients"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "oidc_grants_user_idx" ON "keyfold"."oidc_grants" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "oidc_grants_passkey_idx" ON "keyfold"."oidc_grants" USING btree ("passkey_id");--> statement-breakpoint
CREATE INDEX "oidc_tokens_client_idx" ON "keyfold"."oidc_tokens" USING btree ("client_id") WHERE "keyfold"."oidc_tokens"."client_id" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "oidc_tokens_user_code_idx" ON "keyfold"."oidc_tokens" USING btree ("user_code_hash") WHERE "keyfold"."oidc_tokens"."user_code_hash" is not null;--> statement-breakpoint
ALTER TABLE "keyfold"."oidc_grants" ADD CONSTRAINT "oidc_grants_offline_whole" CHECK (num_nulls("keyfold"."oidc_grants"."offline_until", "keyfold"."oidc_grants"."user_id", "keyfold"."oidc_grants"."passkey_id") in (0, 3));