CREATE TABLE "keyfold"."merge_journal" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "keyfold"."merge_journal_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"merge_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"schema_name" text NOT NULL,
	"table_name" text NOT NULL,
	"kind" text NOT NULL,
	"columns" text[] NOT NULL,
	"user_columns" text[] NOT NULL,
	"entries" jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "keyfold"."merge_journal" ADD CONSTRAINT "merge_journal_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "keyfold"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "merge_journal_merge_idx" ON "keyfold"."merge_journal" USING btree ("merge_id");--> statement-breakpoint
CREATE INDEX "merge_journal_user_idx" ON "keyfold"."merge_journal" USING btree ("user_id");