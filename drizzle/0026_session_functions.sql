CREATE TABLE "keyfold"."session_settings" (
	"id" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"cookie_name" text NOT NULL,
	"idle_hours" double precision NOT NULL,
	"max_hours" double precision NOT NULL,
	"auth_disabled" boolean NOT NULL,
	"auth_disabled_default" boolean NOT NULL,
	CONSTRAINT "session_settings_one_row" CHECK ("keyfold"."session_settings"."id")
);
--> statement-breakpoint
-- The rule for a live session, written once and made for each realm. It runs with its caller's rights, since its
-- caller names the time and the lifetimes. Each row answers the hash at that position, counted from 1.
DO $make$
DECLARE
  template constant text := $template$
    CREATE FUNCTION keyfold.find_%1$ssessions(
      hashes bytea[], carriers text[], checked_at timestamptz, idle_hours float8, max_hours float8
    ) RETURNS TABLE (
      ordinal integer, row_id uuid, session_id uuid, owner_id uuid, email text, display_name text, role text,
      external_id text, groups text[], verified_at timestamptz, expires_at timestamptz, restricted_until timestamptz
    ) LANGUAGE plpgsql AS $body$
    DECLARE
      due_before constant timestamptz := checked_at - interval '5 minutes';
      is_due boolean;
      due uuid[];
    BEGIN
      FOR ordinal, row_id, session_id, owner_id, email, display_name, role, external_id, groups, verified_at,
        expires_at, restricted_until, is_due IN
        -- The subqueries hide the arrays' length from the planner, which would otherwise plan each short list afresh.
        SELECT asked.nth::integer, live.*
        FROM unnest((SELECT hashes), (SELECT carriers)) WITH ORDINALITY AS asked (hash, carrier, nth), LATERAL (
          SELECT s.id, coalesce(s.parent_id, s.id), o.id, o.email, o.display_name, o.role, %4$s, %5$s,
            s.verified_at, s.expires_at, %6$s,
            s.carrier = 'cookie' AND s.parent_id IS NULL AND s.last_seen_at <= due_before
          FROM keyfold.%1$ssessions AS s JOIN keyfold.%2$I AS o ON o.id = s.%3$I AND o.status = 'active'
          WHERE s.token_hash = asked.hash AND s.carrier = asked.carrier
            AND s.revoked_at IS NULL AND s.expires_at > checked_at
            AND (s.parent_id IS NULL OR (
              SELECT parent.revoked_at IS NULL AND parent.expires_at > checked_at
              FROM keyfold.%1$ssessions AS parent WHERE parent.id = s.parent_id))
          LIMIT 1
        ) AS live
      LOOP
        IF is_due THEN
          due := due || row_id;
          expires_at := least(checked_at + idle_hours * interval '1 hour', verified_at + max_hours * interval '1 hour');
        END IF;
        RETURN NEXT;
      END LOOP;

      -- A locked row is left for its next request. Waiting would stall the whole batch, and could deadlock a revocation.
      IF due IS NOT NULL THEN
        UPDATE keyfold.%1$ssessions AS s SET last_seen_at = checked_at,
          expires_at = least(checked_at + idle_hours * interval '1 hour', s.verified_at + max_hours * interval '1 hour')
        FROM unnest((SELECT due)) AS asked (id)
        WHERE s.id = (
          SELECT free.id FROM keyfold.%1$ssessions AS free
          WHERE free.id = asked.id AND free.last_seen_at <= due_before AND free.parent_id IS NULL
          FOR NO KEY UPDATE SKIP LOCKED);
      END IF;
    END $body$
  $template$;
BEGIN
  EXECUTE format(template, '', 'users', 'user_id', 'o.external_id',
    'array(SELECT m.group_name FROM keyfold.group_members AS m WHERE m.user_id = o.id ORDER BY m.group_name COLLATE "C")',
    'o.restricted_until');
  EXECUTE format(template, 'operator_', 'operators', 'operator_id', 'NULL::text', '''{}''::text[]', 'NULL::timestamptz');
END $make$;
--> statement-breakpoint
-- The same rule for a host app, on Postgres's clock and the server's stored settings. A source is 'bearer' or the
-- name of the cookie that held the token: over https, a sibling host name could set one without the __Host- prefix.
CREATE FUNCTION "keyfold"."check_sessions"(hashes bytea[], sources text[]) RETURNS TABLE (
  ordinal integer, user_id uuid, email text, display_name text, role text, external_id text, groups text[],
  verified_at timestamptz, expires_at timestamptz, restricted_until timestamptz
) LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  checked_at constant timestamptz := date_trunc('milliseconds', clock_timestamp());
  settings record;
BEGIN
  SELECT stored.cookie_name, stored.idle_hours, stored.max_hours, stored.auth_disabled OR coalesce(
    (SELECT flag.value = 'true' FROM keyfold.flags AS flag WHERE flag.name = 'auth_disabled'),
    stored.auth_disabled_default) AS is_off
  INTO settings FROM keyfold.session_settings AS stored;
  IF NOT FOUND THEN
    RAISE 'Keyfold has not stored its settings in this database. Run keyfold start once.' USING ERRCODE = 'KF001';
  ELSIF settings.is_off THEN
    RAISE 'Signing in is switched off.' USING ERRCODE = 'KF002';
  END IF;

  RETURN QUERY
    SELECT live.ordinal, live.owner_id, live.email, live.display_name, live.role, live.external_id, live.groups,
      live.verified_at, live.expires_at, CASE WHEN live.restricted_until > checked_at THEN live.restricted_until END
    FROM keyfold.find_sessions(
      hashes, array_replace(array_replace(sources, 'cookie', NULL), settings.cookie_name, 'cookie'),
      checked_at, settings.idle_hours, settings.max_hours) AS live;
END $$;
--> statement-breakpoint
REVOKE ALL ON FUNCTION "keyfold"."check_sessions"(bytea[], text[]) FROM PUBLIC;
