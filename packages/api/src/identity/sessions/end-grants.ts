import { oidcClients, oidcGrants, sessions } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { taskName } from "../../base/jobs";

export const backchannelLogoutJob = "backchannel-logout";

/** The queue waits e^n seconds after try n, and at most six hours, so these span about a day. */
const maxAttempts = 13;

/** Runs `steps`, the last of which is named `ended`, and queues a logout for each client that asked to be told. */
async function endAndTell({ tx, now }: Change, steps: SQL): Promise<void> {
  // A higher priority number runs later, so logouts for a client that is down do not go ahead of mail.
  await tx.execute(sql`
    with ${steps}
    select count(keyfold_jobs.add_job(${taskName(backchannelLogoutJob)},
      json_build_object('clientId', client_id, 'sessionId', session_id, 'userId', user_id),
      run_at => ${now.toISOString()}::timestamptz, max_attempts => ${sql.raw(String(maxAttempts))}, priority => 1))
    from (select distinct * from ended) as told
    join ${oidcClients} on ${oidcClients.id} = client_id and ${oidcClients.backchannelLogoutUri} is not null`);
}

/**
 * Deletes the OpenID Connect grants of the matching sessions. An offline grant only loses its session, but its client
 * hears of the sign-out too. Expired sessions count, because an app's own session may outlast the one that it came from.
 */
export function endGrants(change: Change, matching?: SQL): Promise<void> {
  const ofSessions = sql`${sessions.id} = ${oidcGrants.sessionId} and ${matching ?? sql`true`}`;
  const told = sql`${oidcGrants.clientId}, ${sessions.id} as session_id, ${sessions.ownerId}`;
  return endAndTell(
    change,
    sql`
      deleted as (
        delete from ${oidcGrants} using ${sessions}
        where ${ofSessions} and ${oidcGrants.offlineUntil} is null returning ${told}),
      detached as (
        update ${oidcGrants} set session_id = null from ${sessions}
        where ${ofSessions} and ${oidcGrants.offlineUntil} is not null returning ${told}),
      ended as (select * from deleted union all select * from detached)`,
  );
}

/** Deletes the matching grants that would outlive their sessions. Those of a removed passkey go with its row. */
export function endOfflineGrants(change: Change, matching?: SQL): Promise<void> {
  return endAndTell(
    change,
    sql`
      ended as (
        delete from ${oidcGrants} where ${oidcGrants.offlineUntil} is not null and ${matching ?? sql`true`}
        returning client_id, session_id, user_id)`,
  );
}
