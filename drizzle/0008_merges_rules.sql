CREATE FUNCTION "keyfold"."guard_merge"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW.status <> OLD.status AND (OLD.status, NEW.status) NOT IN (
    ('initiated', 'verified'), ('initiated', 'cancelled'), ('initiated', 'expired'),
    ('verified', 'in_progress'), ('in_progress', 'completed'), ('in_progress', 'failed'),
    ('completed', 'reversal_pending'), ('reversal_pending', 'completed'), ('reversal_pending', 'reversed')
  ) THEN
    RAISE EXCEPTION 'a merge cannot go from % to %', OLD.status, NEW.status
      USING ERRCODE = 'check_violation', CONSTRAINT = 'merges_steps';
  END IF;
  IF (NEW.primary_user_id, NEW.secondary_user_id) <> (OLD.primary_user_id, OLD.secondary_user_id)
    AND num_nonnulls(OLD.primary_verified_at, OLD.secondary_verified_at) > 0 THEN
    RAISE EXCEPTION 'the accounts of a merge are fixed once either has verified'
      USING ERRCODE = 'check_violation', CONSTRAINT = 'merges_sides_fixed';
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER "merges_guard" BEFORE UPDATE ON "keyfold"."merges"
  FOR EACH ROW EXECUTE FUNCTION "keyfold"."guard_merge"();
