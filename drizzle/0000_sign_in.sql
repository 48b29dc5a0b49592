CREATE TABLE "keyfold"."operators" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"email" text NOT NULL,
	"display_name" text NOT NULL,
	"role" text NOT NULL,
	"status" text DEFAULT 'active' NOT NULL,
	"enrolled_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "operators_email_unique" UNIQUE("email")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."users" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"email" text NOT NULL,
	"display_name" text NOT NULL,
	"role" text DEFAULT 'user' NOT NULL,
	"status" text DEFAULT 'active' NOT NULL,
	"source" text DEFAULT 'host' NOT NULL,
	"email_verified_at" timestamp (3) with time zone,
	"enrolled_at" timestamp (3) with time zone,
	"restricted_until" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_email_unique" UNIQUE("email")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."audit_log" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "keyfold"."audit_log_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"at" timestamp (3) with time zone NOT NULL,
	"actor_type" text NOT NULL,
	"actor_id" text,
	"action" text NOT NULL,
	"target_type" text,
	"target_id" text,
	"context" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."ceremonies" (
	"challenge_hash" "bytea" PRIMARY KEY NOT NULL,
	"realm" text NOT NULL,
	"purpose" text NOT NULL,
	"owner_id" uuid NOT NULL,
	"session_id" uuid,
	"token_id" uuid,
	"email" text NOT NULL,
	"display_name" text NOT NULL,
	"user_handle" text NOT NULL,
	"details" jsonb NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."decoy_passkeys" (
	"address_hash" text PRIMARY KEY NOT NULL,
	"id" text NOT NULL,
	"public_key" "bytea" NOT NULL,
	"user_handle" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "decoy_passkeys_id_unique" UNIQUE("id")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."retired_passkeys" (
	"id_hash" text PRIMARY KEY NOT NULL,
	"retired_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."spent_challenges" (
	"nonce" "bytea" PRIMARY KEY NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."flags" (
	"name" text PRIMARY KEY NOT NULL,
	"value" jsonb NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."rate_limits" (
	"key" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"resets_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."relying_parties" (
	"realm" text PRIMARY KEY NOT NULL,
	"rp_id" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."wrapped_keys" (
	"secret_fingerprint" text PRIMARY KEY NOT NULL,
	"wrapped" "bytea" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."mails" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"kind" text NOT NULL,
	"recipient" text NOT NULL,
	"user_id" uuid,
	"token_id" uuid,
	"facts" jsonb NOT NULL,
	"status" text DEFAULT 'queued' NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"next_attempt_at" timestamp (3) with time zone NOT NULL,
	"provider_message_id" text,
	"last_error" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"finished_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "keyfold"."lockouts" (
	"user_id" uuid NOT NULL,
	"door" text NOT NULL,
	"failures" timestamp (3) with time zone[] NOT NULL,
	"locked_until" timestamp (3) with time zone,
	CONSTRAINT "lockouts_pkey" PRIMARY KEY("user_id","door")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."operator_lockouts" (
	"operator_id" uuid NOT NULL,
	"door" text NOT NULL,
	"failures" timestamp (3) with time zone[] NOT NULL,
	"locked_until" timestamp (3) with time zone,
	CONSTRAINT "operator_lockouts_pkey" PRIMARY KEY("operator_id","door")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."operator_passkeys" (
	"id" text PRIMARY KEY NOT NULL,
	"operator_id" uuid NOT NULL,
	"public_key" "bytea" NOT NULL,
	"counter" bigint NOT NULL,
	"user_handle" text NOT NULL,
	"transports" text[],
	"aaguid" uuid NOT NULL,
	"label" text NOT NULL,
	"backup_eligible" boolean NOT NULL,
	"backed_up" boolean NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"last_used_at" timestamp (3) with time zone,
	CONSTRAINT "operator_passkeys_id_length" CHECK (length("keyfold"."operator_passkeys"."id") between 1 and 1364),
	CONSTRAINT "operator_passkeys_public_key_present" CHECK (length("keyfold"."operator_passkeys"."public_key") > 0),
	CONSTRAINT "operator_passkeys_counter_range" CHECK ("keyfold"."operator_passkeys"."counter" between 0 and 4294967295)
);
--> statement-breakpoint
CREATE TABLE "keyfold"."operator_sessions" (
	"id" uuid PRIMARY KEY NOT NULL,
	"operator_id" uuid NOT NULL,
	"token_hash" "bytea" NOT NULL,
	"carrier" text NOT NULL,
	"parent_id" uuid,
	"passkey_id" text,
	"user_agent" text,
	"ip_prefix" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"last_seen_at" timestamp (3) with time zone NOT NULL,
	"verified_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"revoked_at" timestamp (3) with time zone,
	CONSTRAINT "operator_sessions_token_hash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."passkeys" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"public_key" "bytea" NOT NULL,
	"counter" bigint NOT NULL,
	"user_handle" text NOT NULL,
	"transports" text[],
	"aaguid" uuid NOT NULL,
	"label" text NOT NULL,
	"backup_eligible" boolean NOT NULL,
	"backed_up" boolean NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"last_used_at" timestamp (3) with time zone,
	CONSTRAINT "passkeys_id_length" CHECK (length("keyfold"."passkeys"."id") between 1 and 1364),
	CONSTRAINT "passkeys_public_key_present" CHECK (length("keyfold"."passkeys"."public_key") > 0),
	CONSTRAINT "passkeys_counter_range" CHECK ("keyfold"."passkeys"."counter" between 0 and 4294967295)
);
--> statement-breakpoint
CREATE TABLE "keyfold"."sessions" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"token_hash" "bytea" NOT NULL,
	"carrier" text NOT NULL,
	"parent_id" uuid,
	"passkey_id" text,
	"user_agent" text,
	"ip_prefix" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"last_seen_at" timestamp (3) with time zone NOT NULL,
	"verified_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"revoked_at" timestamp (3) with time zone,
	CONSTRAINT "sessions_token_hash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."tokens" (
	"id" uuid PRIMARY KEY NOT NULL,
	"hash" "bytea" NOT NULL,
	"purpose" text NOT NULL,
	"user_id" uuid,
	"operator_id" uuid,
	"sent_to" text NOT NULL,
	"issued_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"consumed_at" timestamp (3) with time zone,
	"revoked_at" timestamp (3) with time zone,
	"attempts" integer DEFAULT 0 NOT NULL,
	"last_attempt_at" timestamp (3) with time zone,
	"ip_prefix" text,
	"user_agent" text,
	CONSTRAINT "tokens_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
ALTER TABLE "keyfold"."mails" ADD CONSTRAINT "mails_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."lockouts" ADD CONSTRAINT "lockouts_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."operator_lockouts" ADD CONSTRAINT "operator_lockouts_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "keyfold"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."operator_passkeys" ADD CONSTRAINT "operator_passkeys_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "keyfold"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."operator_sessions" ADD CONSTRAINT "operator_sessions_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "keyfold"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."operator_sessions" ADD CONSTRAINT "operator_sessions_parent_id_operator_sessions_id_fk" FOREIGN KEY ("parent_id") REFERENCES "keyfold"."operator_sessions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."operator_sessions" ADD CONSTRAINT "operator_sessions_passkey_id_operator_passkeys_id_fk" FOREIGN KEY ("passkey_id") REFERENCES "keyfold"."operator_passkeys"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."passkeys" ADD CONSTRAINT "passkeys_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."sessions" ADD CONSTRAINT "sessions_parent_id_sessions_id_fk" FOREIGN KEY ("parent_id") REFERENCES "keyfold"."sessions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."sessions" ADD CONSTRAINT "sessions_passkey_id_passkeys_id_fk" FOREIGN KEY ("passkey_id") REFERENCES "keyfold"."passkeys"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."tokens" ADD CONSTRAINT "tokens_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."tokens" ADD CONSTRAINT "tokens_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "keyfold"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "users_created_at_idx" ON "keyfold"."users" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "audit_log_at_idx" ON "keyfold"."audit_log" USING btree ("at","id");--> statement-breakpoint
CREATE INDEX "audit_log_action_idx" ON "keyfold"."audit_log" USING btree ("action","at","id");--> statement-breakpoint
CREATE INDEX "audit_log_actor_idx" ON "keyfold"."audit_log" USING btree ("actor_id","at","id");--> statement-breakpoint
CREATE INDEX "audit_log_target_idx" ON "keyfold"."audit_log" USING btree ("target_id","at","id");--> statement-breakpoint
CREATE INDEX "retired_passkeys_retired_at_idx" ON "keyfold"."retired_passkeys" USING btree ("retired_at");--> statement-breakpoint
CREATE INDEX "mails_user_idx" ON "keyfold"."mails" USING btree ("user_id","created_at");--> statement-breakpoint
CREATE INDEX "mails_due_idx" ON "keyfold"."mails" USING btree ("next_attempt_at") WHERE "keyfold"."mails"."status" = 'queued';--> statement-breakpoint
CREATE INDEX "mails_failed_idx" ON "keyfold"."mails" USING btree ("created_at","id") WHERE "keyfold"."mails"."status" = 'failed';--> statement-breakpoint
CREATE INDEX "operator_passkeys_owner_idx" ON "keyfold"."operator_passkeys" USING btree ("operator_id");--> statement-breakpoint
CREATE INDEX "operator_sessions_owner_idx" ON "keyfold"."operator_sessions" USING btree ("operator_id");--> statement-breakpoint
CREATE INDEX "operator_sessions_passkey_idx" ON "keyfold"."operator_sessions" USING btree ("passkey_id");--> statement-breakpoint
CREATE INDEX "operator_sessions_parent_idx" ON "keyfold"."operator_sessions" USING btree ("parent_id") WHERE "keyfold"."operator_sessions"."parent_id" is not null;--> statement-breakpoint
CREATE INDEX "passkeys_owner_idx" ON "keyfold"."passkeys" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "sessions_owner_idx" ON "keyfold"."sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "sessions_passkey_idx" ON "keyfold"."sessions" USING btree ("passkey_id");--> statement-breakpoint
CREATE INDEX "sessions_parent_idx" ON "keyfold"."sessions" USING btree ("parent_id") WHERE "keyfold"."sessions"."parent_id" is not null;--> statement-breakpoint
CREATE INDEX "tokens_user_idx" ON "keyfold"."tokens" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "tokens_operator_idx" ON "keyfold"."tokens" USING btree ("operator_id");--> statement-breakpoint
CREATE INDEX "tokens_expires_at_idx" ON "keyfold"."tokens" USING btree ("expires_at");