CREATE TABLE "keyfold"."merge_requests" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"other_email" text NOT NULL,
	"requested_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyfold"."terms_acceptances" (
	"user_id" uuid NOT NULL,
	"version" text NOT NULL,
	"accepted_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "terms_acceptances_user_id_version_pk" PRIMARY KEY("user_id","version")
);
--> statement-breakpoint
ALTER TABLE "keyfold"."tokens" ADD COLUMN "watch_id" uuid;--> statement-breakpoint
ALTER TABLE "keyfold"."merge_requests" ADD CONSTRAINT "merge_requests_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyfold"."terms_acceptances" ADD CONSTRAINT "terms_acceptances_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "merge_requests_requested_at_idx" ON "keyfold"."merge_requests" USING btree ("requested_at","user_id");--> statement-breakpoint
CREATE INDEX "tokens_watch_idx" ON "keyfold"."tokens" USING btree ("watch_id") WHERE "keyfold"."tokens"."watch_id" is not null;