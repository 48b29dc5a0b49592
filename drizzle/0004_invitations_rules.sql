-- The host app may already have had pg_trgm, in a schema of its own choosing.
DO $$
DECLARE
  home text := (SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pg_trgm');
BEGIN
  EXECUTE format(
    'CREATE INDEX "invitations_search_idx" ON "keyfold"."invitations" USING gin ("email" %1$s.gin_trgm_ops, "name" %1$s.gin_trgm_ops)',
    home
  );
END $$;
