-- Erasure and pruning are the two lawful changes to the log. They set this flag for their own transaction.
CREATE FUNCTION "keyfold"."guard_audit_log"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'TRUNCATE' OR current_setting('keyfold.audit_maintenance', true) IS DISTINCT FROM 'on' THEN
    RAISE EXCEPTION 'keyfold.% is append-only', TG_TABLE_NAME USING ERRCODE = 'insufficient_privilege';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER "audit_log_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "keyfold"."audit_log"
  FOR EACH STATEMENT EXECUTE FUNCTION "keyfold"."guard_audit_log"();
--> statement-breakpoint
CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA "keyfold";
--> statement-breakpoint
-- The host app may already have the extension, in a schema of its own choosing.
DO $$
DECLARE
  home text := (SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pg_trgm');
BEGIN
  EXECUTE format(
    'CREATE INDEX "users_search_idx" ON "keyfold"."users" USING gin ("email" %1$s.gin_trgm_ops, "display_name" %1$s.gin_trgm_ops)',
    home
  );
END $$;
