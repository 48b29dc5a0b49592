-- A database has an extension once. While pg_trgm is in Keyfold's schema, a host app's
-- CREATE EXTENSION IF NOT EXISTS does nothing, and its indexes then cannot find gin_trgm_ops.
DO $$
DECLARE
  path text := current_setting('search_path');
  drops text;
  rebuilds text;
BEGIN
  IF NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'pg_trgm' AND extnamespace = 'keyfold'::regnamespace) THEN
    RETURN;
  END IF;
  BEGIN
    ALTER EXTENSION pg_trgm SET SCHEMA public;
  EXCEPTION WHEN insufficient_privilege THEN
    -- A superuser owns a trusted extension's functions, so another role can only drop it and make it again.
    PERFORM set_config('search_path', '', true);
    SELECT string_agg('DROP INDEX ' || indexrelid::regclass, ';'),
      string_agg(replace(pg_get_indexdef(indexrelid), 'keyfold.gin_trgm_ops', 'public.gin_trgm_ops'), ';')
    INTO drops, rebuilds
    FROM pg_index JOIN pg_class ON pg_class.oid = indexrelid
    WHERE relnamespace = 'keyfold'::regnamespace AND pg_get_indexdef(indexrelid) LIKE '%keyfold.gin_trgm_ops%';
    EXECUTE coalesce(drops, '');
    DROP EXTENSION pg_trgm;
    CREATE EXTENSION pg_trgm WITH SCHEMA public;
    EXECUTE coalesce(rebuilds, '');
    PERFORM set_config('search_path', path, true);
  END;
EXCEPTION WHEN insufficient_privilege OR dependent_objects_still_exist OR invalid_schema_name OR duplicate_function THEN
  -- It stays where it is, and everything keeps working. `keyfold doctor --production` says so.
  NULL;
END $$;
