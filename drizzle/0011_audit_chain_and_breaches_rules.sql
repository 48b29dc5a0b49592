CREATE TRIGGER "audit_batches_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "keyfold"."audit_batches"
  FOR EACH STATEMENT EXECUTE FUNCTION "keyfold"."guard_audit_log"();
--> statement-breakpoint
CREATE FUNCTION "keyfold"."ids_in"(context jsonb) RETURNS text[] LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
  RETURN ARRAY(SELECT (regexp_matches(lower(context::text), '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}', 'g'))[1]);
END $$;
--> statement-breakpoint
-- Erasure finds an id anywhere in a context by this. A sign-in's context names no account, so sign-ins skip the index.
CREATE INDEX "audit_log_context_ids_idx" ON "keyfold"."audit_log" USING gin ("keyfold"."ids_in"("context"))
  WITH (fastupdate = off) WHERE "action" <> 'session.issue';
