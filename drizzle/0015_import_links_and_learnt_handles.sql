CREATE TABLE "keyfold"."import_links" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"requested_at" timestamp (3) with time zone NOT NULL,
	"handled_at" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "keyfold"."operator_passkeys" ALTER COLUMN "user_handle" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."passkeys" ALTER COLUMN "user_handle" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."import_links" ADD CONSTRAINT "import_links_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "import_links_waiting_idx" ON "keyfold"."import_links" USING btree ("requested_at") WHERE "keyfold"."import_links"."handled_at" is null;