ALTER TABLE "keyfold"."lockouts" ADD COLUMN "passkey_id" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."operator_lockouts" ADD COLUMN "passkey_id" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "keyfold"."lockouts" DROP CONSTRAINT "lockouts_pkey";
--> statement-breakpoint
ALTER TABLE "keyfold"."lockouts" ADD CONSTRAINT "lockouts_pkey" PRIMARY KEY("user_id","door","passkey_id");--> statement-breakpoint
ALTER TABLE "keyfold"."operator_lockouts" DROP CONSTRAINT "operator_lockouts_pkey";
--> statement-breakpoint
ALTER TABLE "keyfold"."operator_lockouts" ADD CONSTRAINT "operator_lockouts_pkey" PRIMARY KEY("operator_id","door","passkey_id");