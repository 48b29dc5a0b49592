CREATE TABLE "keyfold"."export_chunks" (
	"request_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"data" "bytea" NOT NULL,
	CONSTRAINT "export_chunks_pkey" PRIMARY KEY("request_id","position")
);
--> statement-breakpoint
CREATE TABLE "keyfold"."privacy_requests" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"kind" text NOT NULL,
	"status" text NOT NULL,
	"user_id" uuid,
	"channel" text NOT NULL,
	"filed_by" uuid,
	"received_at" timestamp (3) with time zone NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"finished_at" timestamp (3) with time zone,
	"attempts" integer DEFAULT 0 NOT NULL,
	"next_attempt_at" timestamp (3) with time zone,
	"last_error" text,
	"percent_done" integer DEFAULT 0 NOT NULL,
	"size_bytes" bigint,
	"expires_at" timestamp (3) with time zone,
	"purge_at" timestamp (3) with time zone,
	"status_before" text
);
--> statement-breakpoint
ALTER TABLE "keyfold"."export_chunks" ADD CONSTRAINT "export_chunks_request_id_privacy_requests_id_fk" FOREIGN KEY ("request_id") REFERENCES "keyfold"."privacy_requests"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."privacy_requests" ADD CONSTRAINT "privacy_requests_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."privacy_requests" ADD CONSTRAINT "privacy_requests_filed_by_operators_id_fk" FOREIGN KEY ("filed_by") REFERENCES "keyfold"."operators"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "privacy_requests_user_idx" ON "keyfold"."privacy_requests" USING btree ("user_id","created_at");--> statement-breakpoint
CREATE INDEX "privacy_requests_created_at_idx" ON "keyfold"."privacy_requests" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "privacy_requests_next_attempt_idx" ON "keyfold"."privacy_requests" USING btree ("next_attempt_at") WHERE "keyfold"."privacy_requests"."next_attempt_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "privacy_requests_one_open_idx" ON "keyfold"."privacy_requests" USING btree ("user_id","kind") WHERE "keyfold"."privacy_requests"."status" in ('building', 'scheduled');