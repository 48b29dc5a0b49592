ALTER TABLE "keyfold"."users" ADD COLUMN "language" text;--> statement-breakpoint
ALTER TABLE "keyfold"."mails" ADD COLUMN "language" text;