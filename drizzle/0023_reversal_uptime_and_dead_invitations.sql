ALTER TABLE "keyfold"."invitations" ADD COLUMN "invalidated_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "keyfold"."merges" ADD COLUMN "links_worked_at" timestamp (3) with time zone;--> statement-breakpoint
-- Sending a link revokes only older ones, so an open invitation's newest link can only have been invalidated.
UPDATE "keyfold"."invitations" SET "invalidated_at" = (
  SELECT "revoked_at" FROM "keyfold"."tokens" WHERE "invitation_id" = "invitations"."id"
  ORDER BY "issued_at" DESC, "revoked_at" NULLS FIRST LIMIT 1)
WHERE "accepted_at" IS NULL AND "revoked_at" IS NULL;
