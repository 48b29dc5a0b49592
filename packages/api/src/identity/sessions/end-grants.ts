import { oidcClients, oidcGrants, sessions } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { taskName } from "../../base/jobs";

export const backchannelLogoutJob = "backchannel-logout";

/** The queue waits e^n seconds after try n, and at most six hours, so these span about a day. */
const maxAttempts = 13;

/**
 * Deletes the OpenID Connect grants of the matching sessions, and queues a logout for each client that asked to be
 * told. Expired sessions count too, because an app's own session may outlast the one that it came from.
 */
export async function endGrants({ tx, now }: Change, matching?: SQL): Promise<void> {
  // A higher priority number runs later, so logouts for a client that is down do not go ahead of mail.
  await tx.execute(sql`
    with ended as (
      delete from ${oidcGrants} using ${sessions}
      where ${sessions.id} = ${oidcGrants.sessionId} and ${matching ?? sql`true`}
      returning ${oidcGrants.clientId}, ${oidcGrants.sessionId}, ${sessions.ownerId})
    select count(keyfold_jobs.add_job(${taskName(backchannelLogoutJob)},
      json_build_object('clientId', client_id, 'sessionId', session_id, 'userId', user_id),
      run_at => ${now.toISOString()}::timestamptz, max_attempts => ${sql.raw(String(maxAttempts))}, priority => 1))
    from (select distinct * from ended) as told
    join ${oidcClients} on ${oidcClients.id} = client_id and ${oidcClients.backchannelLogoutUri} is not null`);
}
