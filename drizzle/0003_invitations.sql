CREATE TABLE "keyfold"."decoy_lockouts" (
	"address_hash" text PRIMARY KEY NOT NULL,
	"failures" timestamp (3) with time zone[] NOT NULL,
	"locked_until" timestamp (3) with time zone,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."invitations" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"email" text NOT NULL,
	"name" text,
	"invited_by" uuid,
	"created_at" timestamp (3) with time zone NOT NULL,
	"sent_at" timestamp (3) with time zone NOT NULL,
	"terms_version" text,
	"terms_accepted_at" timestamp (3) with time zone,
	"accepted_at" timestamp (3) with time zone,
	"user_id" uuid,
	"revoked_at" timestamp (3) with time zone,
	"reset_token_id" uuid,
	CONSTRAINT "invitations_one_ending" CHECK ("keyfold"."invitations"."accepted_at" is null or "keyfold"."invitations"."revoked_at" is null)
);
--> statement-breakpoint
ALTER TABLE "keyfold"."tokens" ADD COLUMN "invitation_id" uuid;--> statement-breakpoint
ALTER TABLE "keyfold"."tokens" ADD COLUMN "code_hash" text;--> statement-breakpoint
ALTER TABLE "keyfold"."invitations" ADD CONSTRAINT "invitations_invited_by_operators_id_fk" FOREIGN KEY ("invited_by") REFERENCES "keyfold"."operators"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."invitations" ADD CONSTRAINT "invitations_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "invitations_one_unaccepted_idx" ON "keyfold"."invitations" USING btree ("email") WHERE "keyfold"."invitations"."accepted_at" is null;--> statement-breakpoint
CREATE INDEX "invitations_email_idx" ON "keyfold"."invitations" USING btree ("email");--> statement-breakpoint
CREATE INDEX "invitations_user_idx" ON "keyfold"."invitations" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "invitations_created_at_idx" ON "keyfold"."invitations" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "invitations_open_idx" ON "keyfold"."invitations" USING btree ("created_at","id") WHERE "keyfold"."invitations"."accepted_at" is null and "keyfold"."invitations"."revoked_at" is null;--> statement-breakpoint
CREATE INDEX "invitations_revoked_idx" ON "keyfold"."invitations" USING btree ("created_at","id") WHERE "keyfold"."invitations"."revoked_at" is not null;--> statement-breakpoint
ALTER TABLE "keyfold"."tokens" ADD CONSTRAINT "tokens_invitation_id_invitations_id_fk" FOREIGN KEY ("invitation_id") REFERENCES "keyfold"."invitations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "users_never_enrolled_idx" ON "keyfold"."users" USING btree ("created_at","id") WHERE "keyfold"."users"."enrolled_at" is null;--> statement-breakpoint
CREATE INDEX "tokens_invitation_idx" ON "keyfold"."tokens" USING btree ("invitation_id");