CREATE TABLE "keyfold"."clock_pause" (
	"only" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"started_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "clock_pause_one_row" CHECK ("keyfold"."clock_pause"."only")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."disputes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"claimed_user_id" uuid NOT NULL,
	"passkey" text NOT NULL,
	"passkey_label" text NOT NULL,
	"removed_at" timestamp (3) with time zone NOT NULL,
	"removed_by" text NOT NULL,
	"signed_in_at" timestamp (3) with time zone NOT NULL,
	"signed_in_position" bigint,
	"owns_suspension" boolean NOT NULL,
	"opened_at" timestamp (3) with time zone NOT NULL,
	"outcome" text,
	"resolved_at" timestamp (3) with time zone,
	"resolved_by" uuid,
	CONSTRAINT "disputes_resolved_with_outcome" CHECK (("keyfold"."disputes"."outcome" is null) = ("keyfold"."disputes"."resolved_at" is null))
);
--> statement-breakpoint
CREATE TABLE "keyfold"."email_changes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"previous_email" text NOT NULL,
	"changed_at" timestamp (3) with time zone NOT NULL,
	"audit_position" bigint NOT NULL,
	"token_id" uuid,
	"passkeys" text[] NOT NULL,
	CONSTRAINT "email_changes_token_id_unique" UNIQUE("token_id")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."pending_recoveries" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"public_key" "bytea" NOT NULL,
	"counter" bigint NOT NULL,
	"user_handle" text,
	"transports" text[],
	"aaguid" uuid NOT NULL,
	"label" text NOT NULL,
	"backup_eligible" boolean NOT NULL,
	"backed_up" boolean NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"method" text NOT NULL,
	"token_id" uuid NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."recovery_holds" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"enabled_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."removed_passkeys" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"public_key" "bytea" NOT NULL,
	"counter" bigint NOT NULL,
	"user_handle" text,
	"transports" text[],
	"aaguid" uuid NOT NULL,
	"label" text NOT NULL,
	"backup_eligible" boolean NOT NULL,
	"backed_up" boolean NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"last_used_at" timestamp (3) with time zone,
	"removed_at" timestamp (3) with time zone NOT NULL,
	"removed_by" text NOT NULL,
	"audit_position" bigint NOT NULL,
	"dormant" boolean NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "keyfold"."disputes" ADD CONSTRAINT "disputes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."disputes" ADD CONSTRAINT "disputes_resolved_by_operators_id_fk" FOREIGN KEY ("resolved_by") REFERENCES "keyfold"."operators"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."email_changes" ADD CONSTRAINT "email_changes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."pending_recoveries" ADD CONSTRAINT "pending_recoveries_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."recovery_holds" ADD CONSTRAINT "recovery_holds_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."removed_passkeys" ADD CONSTRAINT "removed_passkeys_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "disputes_user_idx" ON "keyfold"."disputes" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "disputes_claimed_user_idx" ON "keyfold"."disputes" USING btree ("claimed_user_id");--> statement-breakpoint
CREATE INDEX "disputes_opened_at_idx" ON "keyfold"."disputes" USING btree ("opened_at","id");--> statement-breakpoint
CREATE UNIQUE INDEX "disputes_one_open_idx" ON "keyfold"."disputes" USING btree ("passkey") WHERE "keyfold"."disputes"."resolved_at" is null;--> statement-breakpoint
CREATE INDEX "email_changes_user_idx" ON "keyfold"."email_changes" USING btree ("user_id","audit_position");--> statement-breakpoint
CREATE INDEX "email_changes_previous_email_idx" ON "keyfold"."email_changes" USING btree ("previous_email");--> statement-breakpoint
CREATE INDEX "email_changes_changed_at_idx" ON "keyfold"."email_changes" USING btree ("changed_at");--> statement-breakpoint
CREATE UNIQUE INDEX "pending_recoveries_owner_idx" ON "keyfold"."pending_recoveries" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "pending_recoveries_due_at_idx" ON "keyfold"."pending_recoveries" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "removed_passkeys_owner_idx" ON "keyfold"."removed_passkeys" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "removed_passkeys_expires_at_idx" ON "keyfold"."removed_passkeys" USING btree ("expires_at");