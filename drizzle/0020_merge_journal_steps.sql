ALTER TABLE "keyfold"."merge_journal" ADD COLUMN "step" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."merge_journal" ADD COLUMN "details" jsonb;