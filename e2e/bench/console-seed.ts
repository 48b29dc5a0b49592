import type { Database } from "@keyfold/db";
import { seededUserId, seedUsers } from "./bench-keyfold";

export const customers = 100_000;
export const auditRows = 1_000_000;

/** Two years of a busy installation, in which trouble is rare, as it is in life. */
export async function seedConsole(db: Database, operatorId: string): Promise<void> {
  await seedUsers(db, customers);
  const someone = seededUserId(`1 + n::bigint * 7919 % ${customers}`);
  const spread = (rows: number, span: string): string =>
    `generate_series(1, ${rows}) n, lateral (select now() - interval '${span}' * (1 - n::float / ${rows})) clock(at)`;

  await db.$client.unsafe(`
    insert into keyfold.audit_log (at, actor_type, actor_id, action, target_type, target_id, context)
    select at, case when n % 50 = 0 then 'operator' else 'customer' end,
      case when n % 50 = 0 then '${operatorId}' else ${someone}::text end,
      case when n % 10000 = 0 then 'user.suspended' when n % 50 = 0 then 'user.viewed' when n % 10 = 1 then 'user.register'
        when n % 25 = 2 then 'session.refused' when n % 10 = 3 then 'session.logout' else 'session.issue' end,
      'user', ${someone}, jsonb_build_object('realm', 'customer', 'sessionId', md5(n::text))
    from ${spread(auditRows, "730 days")};

    insert into keyfold.users (email, display_name, created_at)
    select 'shell' || n || '@example.net', 'Imported ' || n, at from ${spread(300, "730 days")};

    insert into keyfold.sessions (id, user_id, token_hash, carrier, created_at, last_seen_at, verified_at, expires_at)
    select gen_random_uuid(), ${someone}, sha256(n::text::bytea), 'cookie', at, at, at, at + interval '12 hours'
    from ${spread(50_000, "30 days")};

    insert into keyfold.tokens
      (id, hash, purpose, user_id, sent_to, issued_at, expires_at, consumed_at, revoked_at, attempts, last_attempt_at, ip_prefix)
    select gen_random_uuid(), sha256(n::text::bytea),
      case when n % 500 = 0 then 'reset_link' when n % 5 = 0 then 'recovery' else 'verify_email' end,
      ${someone}, 'someone@example.com', at, at + interval '15 minutes',
      case when n % 7 > 0 then at end, case when n % 700 = 0 then at end,
      (n % 900 = 0)::int, case when n % 900 = 0 then at end, '198.51.' || n % 250 || '.0/24'
    from ${spread(50_000, "1 day")};

    insert into keyfold.mails (kind, recipient, user_id, facts, status, last_error, next_attempt_at, created_at)
    select 'verify_email', 'someone@example.com', ${someone}, '{}',
      case when n % 500 = 0 then 'failed' when n % 2500 = 1 then 'queued' else 'sent' end,
      case when n % 500 = 0 or n % 2500 = 1 then 'SMTP' end, at, at
    from ${spread(50_000, "30 days")};

    insert into keyfold.invitations (email, name, created_at, sent_at, accepted_at, user_id, revoked_at)
    select 'invited' || n || '@example.org', 'Invited ' || n, at, at,
      case when n % 100 > 1 then at end, case when n % 100 > 1 then ${someone} end, case when n % 100 = 1 then at end
    from ${spread(20_000, "730 days")};

    insert into keyfold.lockouts (user_id, door, failures, locked_until)
    select ${someone}, 'passkey', array[at], case when n % 10 = 0 then at + interval '1 day' end
    from ${spread(12_000, "30 days")};

    insert into keyfold.alerts (kind, target_type, target_id, facts, raised_at, acknowledged_at)
    select 'possible_clone', 'user', ${someone}, '{}', at, case when n % 500 > 0 then at end
    from ${spread(12_000, "730 days")};

    insert into keyfold.merges (status, primary_user_id, secondary_user_id, ticket, initiated_by, created_at, expires_at)
    select case when n % 400 = 0 then 'initiated' else 'expired' end, ${seededUserId("n")}, ${seededUserId("n + 50000")},
      'T-' || n, '${operatorId}', at, at + interval '1 day'
    from ${spread(12_000, "730 days")};

    insert into keyfold.privacy_requests (kind, status, user_id, channel, received_at, due_at, purge_at, created_at)
    select case when n % 20 = 0 then 'erasure' else 'export' end,
      case when n % 1000 = 0 then 'scheduled' when n % 20 = 0 then 'erased' else 'expired' end,
      ${someone}, 'app', at, at + interval '1 month', at + interval '30 days', at
    from ${spread(12_000, "730 days")}`);
  await db.$client`vacuum analyze`;
}
