CREATE TABLE "keyfold"."alerts" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"kind" text NOT NULL,
	"target_type" text NOT NULL,
	"target_id" text NOT NULL,
	"facts" jsonb NOT NULL,
	"raised_at" timestamp (3) with time zone NOT NULL,
	"acknowledged_at" timestamp (3) with time zone,
	"acknowledged_by" uuid
);
--> statement-breakpoint
ALTER TABLE "keyfold"."alerts" ADD CONSTRAINT "alerts_acknowledged_by_operators_id_fk" FOREIGN KEY ("acknowledged_by") REFERENCES "keyfold"."operators"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "alerts_raised_at_idx" ON "keyfold"."alerts" USING btree ("raised_at","id");--> statement-breakpoint
CREATE INDEX "alerts_target_idx" ON "keyfold"."alerts" USING btree ("target_id");--> statement-breakpoint
CREATE UNIQUE INDEX "alerts_one_open_idx" ON "keyfold"."alerts" USING btree ("kind","target_id") WHERE "keyfold"."alerts"."acknowledged_at" is null;