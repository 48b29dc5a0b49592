-- The rule for a live session, written once and made for each realm.
DO $make$
DECLARE
  template constant text := $template$
    -- Postgres inlines these two into their callers' plans, and so saves a query on each check, for as long as they are
    -- STABLE, in SQL, and have no STRICT, SET or SECURITY DEFINER. Beside a table, a parameter goes by its full name:
    -- a column that a host had added under the same name would silently take its place.
    CREATE FUNCTION keyfold.live_%1$ssession(hash bytea, carried_by text, checked_at timestamptz) RETURNS TABLE (
      row_id uuid, session_id uuid, owner_id uuid, email text, display_name text, role text, external_id text,
      groups text[], verified_at timestamptz, expires_at timestamptz, restricted_until timestamptz, due_since timestamptz
    ) LANGUAGE sql STABLE AS $body$
      SELECT s.id, coalesce(s.parent_id, s.id), o.id, o.email, o.display_name, o.role, %4$s, %5$s,
        s.verified_at, s.expires_at, %6$s,
        CASE WHEN s.carrier = 'cookie' AND s.parent_id IS NULL
          AND s.last_seen_at <= live_%1$ssession.checked_at - interval '5 minutes' THEN s.last_seen_at END
      FROM keyfold.%1$ssessions AS s JOIN keyfold.%2$I AS o ON o.id = s.%3$I AND o.status = 'active'
      WHERE s.token_hash = live_%1$ssession.hash AND s.carrier = live_%1$ssession.carried_by
        AND s.revoked_at IS NULL AND s.expires_at > live_%1$ssession.checked_at
        AND (s.parent_id IS NULL OR (
          SELECT parent.revoked_at IS NULL AND parent.expires_at > live_%1$ssession.checked_at
          FROM keyfold.%1$ssessions AS parent WHERE parent.id = s.parent_id))
    $body$;

    -- Each row answers the hash at that position, counted from 1.
    CREATE FUNCTION keyfold.live_%1$ssessions(hashes bytea[], carriers text[], checked_at timestamptz) RETURNS TABLE (
      ordinal integer, row_id uuid, session_id uuid, owner_id uuid, email text, display_name text, role text,
      external_id text, groups text[], verified_at timestamptz, expires_at timestamptz, restricted_until timestamptz,
      due_since timestamptz
    ) LANGUAGE sql STABLE AS $body$
      -- The subqueries hide the arrays' length from the planner, which would otherwise plan each short list afresh.
      -- The limit keeps each hash to a lookup of its own, whatever the table's statistics say.
      SELECT asked.nth::integer, live.*
      FROM unnest((SELECT hashes), (SELECT carriers)) WITH ORDINALITY AS asked (hash, carrier, nth),
        LATERAL (SELECT * FROM keyfold.live_%1$ssession(asked.hash, asked.carrier, checked_at) LIMIT 1) AS live
    $body$;

    -- Gives a session's new expiry, and stores it unless another request has been seen since `due_since`.
    CREATE FUNCTION keyfold.extend_%1$ssession(
      row_id uuid, due_since timestamptz, verified timestamptz, checked_at timestamptz, idle_hours float8, max_hours float8
    ) RETURNS timestamptz LANGUAGE plpgsql AS $body$
    #variable_conflict use_variable
    DECLARE
      idle_limit constant timestamptz := checked_at + idle_hours * interval '1 hour';
      max_age constant interval := max_hours * interval '1 hour';
    BEGIN
      -- A locked row is left for its next request. Waiting would stall the whole batch, and could deadlock a revocation.
      UPDATE keyfold.%1$ssessions AS s
      SET last_seen_at = checked_at, expires_at = least(idle_limit, s.verified_at + max_age)
      WHERE s.id = (
        SELECT free.id FROM keyfold.%1$ssessions AS free
        WHERE free.id = row_id AND free.last_seen_at <= due_since AND free.parent_id IS NULL
        FOR NO KEY UPDATE SKIP LOCKED);
      RETURN least(idle_limit, verified + max_age);
    END $body$;

    -- The server's check. It runs with its caller's rights, since its caller names the time and the lifetimes.
    -- PL/pgSQL keeps the plan even behind a pooler that keeps no prepared statements.
    CREATE OR REPLACE FUNCTION keyfold.find_%1$ssessions(
      hashes bytea[], carriers text[], checked_at timestamptz, idle_hours float8, max_hours float8
    ) RETURNS TABLE (
      ordinal integer, row_id uuid, session_id uuid, owner_id uuid, email text, display_name text, role text,
      external_id text, groups text[], verified_at timestamptz, expires_at timestamptz, restricted_until timestamptz
    ) LANGUAGE plpgsql AS $body$
    BEGIN
      RETURN QUERY
        SELECT live.ordinal, live.row_id, live.session_id, live.owner_id, live.email, live.display_name, live.role,
          live.external_id, live.groups, live.verified_at,
          CASE WHEN live.due_since IS NULL THEN live.expires_at ELSE keyfold.extend_%1$ssession(
            live.row_id, live.due_since, live.verified_at, checked_at, idle_hours, max_hours) END,
          live.restricted_until
        FROM keyfold.live_%1$ssessions(hashes, carriers, checked_at) AS live;
    END $body$
  $template$;
BEGIN
  EXECUTE format(template, '', 'users', 'user_id', 'o.external_id',
    'array(SELECT m.group_name FROM keyfold.group_members AS m WHERE m.user_id = o.id ORDER BY m.group_name COLLATE "C")',
    'o.restricted_until');
  EXECUTE format(template, 'operator_', 'operators', 'operator_id', 'NULL::text', '''{}''::text[]', 'NULL::timestamptz');
END $make$;
--> statement-breakpoint
-- The settings for a host app's check, which fails here if there are none or the kill switch is on.
CREATE FUNCTION "keyfold"."require_session_settings"() RETURNS keyfold.session_settings LANGUAGE plpgsql STABLE AS $$
DECLARE
  settings keyfold.session_settings;
BEGIN
  SELECT stored.cookie_name, stored.idle_hours, stored.max_hours, stored.auth_disabled OR coalesce(
    (SELECT flag.value = 'true' FROM keyfold.flags AS flag WHERE flag.name = 'auth_disabled'),
    stored.auth_disabled_default)
  INTO settings.cookie_name, settings.idle_hours, settings.max_hours, settings.auth_disabled
  FROM keyfold.session_settings AS stored;
  IF NOT FOUND THEN
    RAISE 'Keyfold has not stored its settings in this database. Run keyfold start once.' USING ERRCODE = 'KF001';
  ELSIF settings.auth_disabled THEN
    RAISE 'Signing in is switched off.' USING ERRCODE = 'KF002';
  END IF;
  RETURN settings;
END $$;
--> statement-breakpoint
-- A host app's check, on Postgres's clock and the server's stored settings. A source is 'bearer' or the name of the
-- cookie that held the token: over https, a sibling host name could set one without the __Host- prefix.
-- Replacing the function keeps its grants.
CREATE OR REPLACE FUNCTION "keyfold"."check_sessions"(hashes bytea[], sources text[]) RETURNS TABLE (
  ordinal integer, user_id uuid, email text, display_name text, role text, external_id text, groups text[],
  verified_at timestamptz, expires_at timestamptz, restricted_until timestamptz
) LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  checked_at constant timestamptz := date_trunc('milliseconds', clock_timestamp());
  settings constant keyfold.session_settings := keyfold.require_session_settings();
  carriers constant text[] := array_replace(array_replace(sources, 'cookie', NULL), settings.cookie_name, 'cookie');
BEGIN
  RETURN QUERY
    SELECT live.ordinal, live.owner_id, live.email, live.display_name, live.role, live.external_id, live.groups,
      live.verified_at,
      CASE WHEN live.due_since IS NULL THEN live.expires_at ELSE keyfold.extend_session(
        live.row_id, live.due_since, live.verified_at, checked_at, settings.idle_hours, settings.max_hours) END,
      CASE WHEN live.restricted_until > checked_at THEN live.restricted_until END
    FROM keyfold.live_sessions(hashes, carriers, checked_at) AS live;
END $$;
--> statement-breakpoint
-- The same for one token, as JSON or null. Arrays in and a table out are much of what a lone check costs.
CREATE FUNCTION "keyfold"."check_one_session"(hash bytea, source text) RETURNS json
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  checked_at constant timestamptz := date_trunc('milliseconds', clock_timestamp());
  settings constant keyfold.session_settings := keyfold.require_session_settings();
  carrier constant text := CASE source WHEN settings.cookie_name THEN 'cookie' WHEN 'bearer' THEN 'bearer' END;
  answer record;
BEGIN
  SELECT live.owner_id AS user_id, live.email, live.display_name, live.role, live.external_id, live.groups,
    live.verified_at,
    CASE WHEN live.due_since IS NULL THEN live.expires_at ELSE keyfold.extend_session(
      live.row_id, live.due_since, live.verified_at, checked_at, settings.idle_hours, settings.max_hours) END AS expires_at,
    CASE WHEN live.restricted_until > checked_at THEN live.restricted_until END AS restricted_until
  INTO answer FROM keyfold.live_session(hash, carrier, checked_at) AS live;
  RETURN CASE WHEN FOUND THEN to_json(answer) END;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION "keyfold"."check_one_session"(bytea, text) FROM PUBLIC;
