CREATE TABLE "keyfold"."audit_anchor" (
	"only" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"batch_number" integer NOT NULL,
	"batch_seal" text NOT NULL,
	"last_id" bigint NOT NULL,
	"seal" text NOT NULL,
	CONSTRAINT "audit_anchor_one_row" CHECK ("keyfold"."audit_anchor"."only")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."audit_batches" (
	"number" integer PRIMARY KEY NOT NULL,
	"after_id" bigint NOT NULL,
	"last_id" bigint NOT NULL,
	"leaves" "bytea" NOT NULL,
	"not_before" timestamp (3) with time zone,
	"settled_at" timestamp (3) with time zone,
	"sealed_at" timestamp (3) with time zone NOT NULL,
	"previous_seal" text NOT NULL,
	"seal" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."breach_customers" (
	"breach_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"notice" text DEFAULT 'listed' NOT NULL,
	"mail_id" uuid,
	CONSTRAINT "breach_customers_pkey" PRIMARY KEY("user_id","breach_id")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."breaches" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"title" text NOT NULL,
	"description" text NOT NULL,
	"data_kinds" text[] NOT NULL,
	"scope" text NOT NULL,
	"affected_count" integer DEFAULT 0 NOT NULL,
	"record_count" integer,
	"contact" text,
	"consequences" text,
	"measures" text,
	"delay_reasons" text,
	"customer_message" text,
	"aware_at" timestamp (3) with time zone NOT NULL,
	"reminded_hours" integer DEFAULT 0 NOT NULL,
	"authority_told_at" timestamp (3) with time zone,
	"authority_reference" text,
	"notice" jsonb,
	"mailing" boolean DEFAULT false NOT NULL,
	"recorded_at" timestamp (3) with time zone NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "keyfold"."audit_log" ADD COLUMN "erasure_seal" text;--> statement-breakpoint
ALTER TABLE "keyfold"."breach_customers" ADD CONSTRAINT "breach_customers_breach_id_breaches_id_fk" FOREIGN KEY ("breach_id") REFERENCES "keyfold"."breaches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."breach_customers" ADD CONSTRAINT "breach_customers_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "breach_customers_notice_idx" ON "keyfold"."breach_customers" USING btree ("breach_id","notice","user_id");--> statement-breakpoint
CREATE INDEX "breaches_recorded_at_idx" ON "keyfold"."breaches" USING btree ("recorded_at","id");