CREATE TABLE "keyfold"."merge_parties" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"merge_id" uuid NOT NULL,
	"open" boolean DEFAULT true NOT NULL,
	"user_id" uuid NOT NULL,
	"email" text NOT NULL,
	"mail_id" uuid,
	"code_hash" text,
	"code_tries" integer DEFAULT 0 NOT NULL,
	"passkeys" text[],
	"reversal_confirmed_at" timestamp (3) with time zone,
	CONSTRAINT "merge_parties_merge_user_key" UNIQUE("merge_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."merges" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"status" text DEFAULT 'initiated' NOT NULL,
	"open" boolean GENERATED ALWAYS AS (status in ('initiated', 'verified', 'in_progress')) STORED NOT NULL,
	"primary_user_id" uuid NOT NULL,
	"secondary_user_id" uuid NOT NULL,
	"ticket" text NOT NULL,
	"initiated_by" uuid NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"remind_at" timestamp (3) with time zone,
	"swapped_at" timestamp (3) with time zone,
	"resends" integer DEFAULT 0 NOT NULL,
	"failed_tries" integer DEFAULT 0 NOT NULL,
	"choices" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"primary_verified_at" timestamp (3) with time zone,
	"secondary_verified_at" timestamp (3) with time zone,
	"interrupted_by" text,
	"engine_runs" integer DEFAULT 0 NOT NULL,
	"failure" text,
	"completed_at" timestamp (3) with time zone,
	"reversible_until" timestamp (3) with time zone,
	"reversal_round" integer DEFAULT 0 NOT NULL,
	"reversal_due_at" timestamp (3) with time zone,
	"reversal_blocked_at" timestamp (3) with time zone,
	"ended_at" timestamp (3) with time zone,
	"tombstoned_at" timestamp (3) with time zone,
	CONSTRAINT "merges_id_open_key" UNIQUE("id","open"),
	CONSTRAINT "merges_distinct_accounts" CHECK ("keyfold"."merges"."primary_user_id" <> "keyfold"."merges"."secondary_user_id"),
	CONSTRAINT "merges_both_verified" CHECK ("keyfold"."merges"."status" in ('initiated', 'cancelled', 'expired') or ("keyfold"."merges"."primary_verified_at" is not null and "keyfold"."merges"."secondary_verified_at" is not null))
);
--> statement-breakpoint
ALTER TABLE "keyfold"."merge_parties" ADD CONSTRAINT "merge_parties_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."merge_parties" ADD CONSTRAINT "merge_parties_merge_fk" FOREIGN KEY ("merge_id","open") REFERENCES "keyfold"."merges"("id","open") ON DELETE cascade ON UPDATE cascade;--> statement-breakpoint
ALTER TABLE "keyfold"."merges" ADD CONSTRAINT "merges_primary_user_id_users_id_fk" FOREIGN KEY ("primary_user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."merges" ADD CONSTRAINT "merges_secondary_user_id_users_id_fk" FOREIGN KEY ("secondary_user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."merges" ADD CONSTRAINT "merges_initiated_by_operators_id_fk" FOREIGN KEY ("initiated_by") REFERENCES "keyfold"."operators"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "merge_parties_user_idx" ON "keyfold"."merge_parties" USING btree ("user_id");--> statement-breakpoint
CREATE UNIQUE INDEX "merge_parties_one_open_idx" ON "keyfold"."merge_parties" USING btree ("user_id") WHERE "keyfold"."merge_parties"."open";--> statement-breakpoint
CREATE INDEX "merges_created_at_idx" ON "keyfold"."merges" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "merges_status_idx" ON "keyfold"."merges" USING btree ("status","created_at","id");--> statement-breakpoint
CREATE INDEX "merges_primary_idx" ON "keyfold"."merges" USING btree ("primary_user_id");--> statement-breakpoint
CREATE INDEX "merges_secondary_idx" ON "keyfold"."merges" USING btree ("secondary_user_id");--> statement-breakpoint
CREATE INDEX "merges_initiator_idx" ON "keyfold"."merges" USING btree ("initiated_by","created_at");--> statement-breakpoint
CREATE UNIQUE INDEX "merges_one_redirect_idx" ON "keyfold"."merges" USING btree ("secondary_user_id") WHERE "keyfold"."merges"."status" in ('completed', 'reversal_pending');