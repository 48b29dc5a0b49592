CREATE TABLE "keyfold"."hourly_activity" (
	"hour" timestamp (3) with time zone PRIMARY KEY NOT NULL,
	"sign_ups" integer NOT NULL,
	"sign_ins" integer NOT NULL,
	"failures" integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX "lockouts_until_idx" ON "keyfold"."lockouts" USING btree ("locked_until");--> statement-breakpoint
CREATE INDEX "operator_lockouts_until_idx" ON "keyfold"."operator_lockouts" USING btree ("locked_until");--> statement-breakpoint
CREATE INDEX "tokens_issued_at_idx" ON "keyfold"."tokens" USING btree ("issued_at","id");--> statement-breakpoint
CREATE INDEX "tokens_purpose_idx" ON "keyfold"."tokens" USING btree ("purpose","issued_at","id");--> statement-breakpoint
CREATE INDEX "tokens_network_idx" ON "keyfold"."tokens" USING btree ("ip_prefix","issued_at","id");--> statement-breakpoint
CREATE INDEX "tokens_consumed_idx" ON "keyfold"."tokens" USING btree ("issued_at","id") WHERE "keyfold"."tokens"."consumed_at" is not null;--> statement-breakpoint
CREATE INDEX "tokens_revoked_idx" ON "keyfold"."tokens" USING btree ("issued_at","id") WHERE "keyfold"."tokens"."revoked_at" is not null;--> statement-breakpoint
CREATE INDEX "tokens_tried_idx" ON "keyfold"."tokens" USING btree ("last_attempt_at") WHERE "keyfold"."tokens"."last_attempt_at" is not null;