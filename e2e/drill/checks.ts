import type { Traffic } from "./outing";
import { unfinishedWork } from "./traffic";

interface Check {
  /** What is wrong, a line each. */
  find(traffic: Traffic): Promise<string[]>;
  /** Does the harm that `find` is there to see. The drill ends with this, to show that the check can fail. */
  spoil(traffic: Traffic): Promise<unknown> | unknown;
}

const findings = (rows: readonly Record<string, unknown>[]): string[] =>
  rows.map((row) => JSON.stringify(row));

/** As the database's owner can, behind the audit log's trigger. */
const tamper = ({ rig }: Traffic, statement: string): Promise<unknown> =>
  rig.sql.begin((sql) => sql.unsafe(`set local session_replication_role = replica; ${statement}`));

/** The audit action from which each of these events follows. */
const eventCauses = {
  "user.suspended": "user.suspended",
  "user.disputed": "dispute.opened",
  "user.erased": "user.erased",
  "user.merged": "merge.engine_completed",
  "user.merge_reversed": "merge.reversal_completed",
  "export.requested": "export.requested",
};

export const checks: Record<string, Check> = {
  "every acknowledged change exists": {
    async find({ rig, acknowledged }) {
      const lost = [];
      for (const { action, targetId, evidence } of acknowledged)
        if ((await evidence(rig.sql)).length === 0) lost.push(`${action} of ${targetId} is lost`);
      return lost;
    },
    spoil: ({ rig }) => rig.sql`delete from keyfold.sessions where id = (select id from keyfold.sessions
      where user_id in (select user_id from keyfold.sessions group by 1 having count(*) = 1) order by created_at limit 1)`,
  },

  "each has its audit row": {
    async find({ rig, acknowledged }) {
      const rows = await rig.sql`
        select action || ' of ' || unnest(array[target_id, context ->> 'requestId', id::text]) as change from keyfold.audit_log`;
      const audited = new Set(rows.map(({ change }) => change));
      return acknowledged
        .map(({ action, targetId }) => `${action} of ${targetId}`)
        .filter((change) => !audited.has(change));
    },
    spoil: (traffic) =>
      tamper(
        traffic,
        `delete from keyfold.audit_log where id = (select min(id) from keyfold.audit_log where action = 'user.register')`,
      ),
  },

  "every queued mail arrived": {
    async find({ rig }) {
      const arrived = rig.mail.received.map(({ messageId }) => /<(.*)@/.exec(messageId)?.[1] ?? "");
      // A mail is dropped when its link or code died in the queue, and there must be a reason for that.
      return findings(
        await rig.sql`
          select id, kind, status, attempts from keyfold.mails m
          where id::text <> all(${arrived}::text[]) and not (status = 'dropped' and exists (
            select from keyfold.tokens where id = m.token_id and coalesce(revoked_at, consumed_at) is not null))`,
      );
    },
    spoil: ({ rig }) => rig.mail.received.shift(),
  },

  "every webhook arrived, and none without its change": {
    async find({ rig: { sql, receiver } }) {
      const found = findings(
        await sql`select type, status, attempts from keyfold.webhook_deliveries where event_id::text <> all(${[...receiver.events.keys()]}::text[])`,
      );
      for (const [type, action] of Object.entries(eventCauses)) {
        const { length } = await sql`select from keyfold.audit_log where action = ${action}`;
        const arrived = [...receiver.events.values()].filter((each) => each === type).length;
        if (arrived !== length) found.push(`${arrived} of ${type}, for ${length} of ${action}`);
      }
      return found;
    },
    spoil: ({ rig: { receiver } }) => receiver.events.delete([...receiver.events.keys()].at(-1) ?? ""),
  },

  "no purge is half done": {
    find: async ({ rig }) =>
      findings(
        await rig.sql`
          select id, status from keyfold.privacy_requests r where kind = 'erasure' and case status
            when 'erased' then user_id is not null
            else not exists (select from orders where user_id = r.user_id) or not exists (select from notes where user_id = r.user_id) end`,
      ),
    spoil: ({ rig }) => rig.sql`
      insert into keyfold.privacy_requests (kind, status, user_id, channel, received_at, due_at, created_at)
      select 'erasure', 'erased', user_id, 'app', now(), now(), now() from orders limit 1`,
  },

  "no merge or reversal is half done": {
    find: async ({ rig }) =>
      findings(
        await rig.sql`
          with owned as (select * from orders union all select * from notes)
          select * from (
            select id, status, status in ('completed', 'reversal_pending') as stands,
              not exists (select from owned where user_id = secondary_user_id) as all_moved,
              exists (select from owned where first_owner = secondary_user_id and user_id = primary_user_id) as some_moved,
              not exists (select from keyfold.passkeys where user_id = secondary_user_id) as passkeys_moved,
              (select status = 'merged' from keyfold.users where id = secondary_user_id) as closed,
              (select count(*)::int from keyfold.audit_log
                where target_id = m.id::text and action = 'merge.engine_completed') as completions,
              (select count(*)::int from keyfold.audit_log
                where target_id = m.id::text and action = 'merge.reversal_completed') as reversals
            from keyfold.merges m) state
          where status in ('verified', 'in_progress') or completions <> (stands or status = 'reversed')::int
            or reversals <> (status = 'reversed')::int or stands <> any(array[all_moved, some_moved, passkeys_moved, closed])`,
      ),
    spoil: ({ rig }) => rig.sql`
      update orders set user_id = first_owner where item = 1 and user_id <> first_owner`,
  },

  "no job is stranded": {
    find: async ({ rig }) =>
      findings(
        await rig.sql.unsafe(`${unfinishedWork}
          union all select task_identifier, concat(id, ': ', last_error) from keyfold_jobs.jobs
          where locked_at < now() - interval '10 seconds'
            or locked_at is null and case when attempts < max_attempts then run_at < now() - interval '1 minute' else key is null end`),
      ),
    spoil: ({ rig }) =>
      rig.sql`
      select keyfold_jobs.add_job('stranded');
      update keyfold_jobs._private_jobs set locked_at = now() - interval '1 hour', locked_by = 'nobody'
      where task_id = (select id from keyfold_jobs._private_tasks where identifier = 'stranded')`.simple(),
  },

  "the audit chain verifies": {
    async find({ rig }) {
      const { code, stdout, stderr } = await rig.run("audit", "verify");
      if (code !== 0) return [stdout + stderr];
      const [{ count } = {}] = await rig.sql`
        select count(*)::int from keyfold.audit_log where action not like 'audit.%'`;
      return JSON.parse(stdout).sealedRows >= count ? [] : [`Of ${count} rows, some are unsealed: ${stdout}`];
    },
    spoil: (traffic) =>
      tamper(traffic, `update keyfold.audit_log set actor_type = 'cli' where action = 'session.issue'`),
  },
};
