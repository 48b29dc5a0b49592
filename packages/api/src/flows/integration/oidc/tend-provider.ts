import { oidcGrants, oidcTokens } from "@keyfold/db";
import { lte, sql } from "drizzle-orm";
import { system, transact } from "../../../base/change";
import { deleteInBatches } from "../../../base/delete-in-batches";
import { type Job, taskName } from "../../../base/jobs";
import { backchannelLogoutJob } from "../../../identity/sessions/end-grants";
import { pruneRegistrations } from "./clients/self-registered";
import { tendKeys } from "./keys/rotate-keys";

export const tendProvider: Job = {
  name: "tend-oidc",
  schedule: "23 * * * *",
  async run(services) {
    const now = services.clock.now();
    await deleteInBatches(services, oidcTokens, lte(oidcTokens.expiresAt, now));
    // While its session is on record a grant stays, since its client may yet have to be told of a suspension.
    const { sessionId, offlineUntil, revokedAt } = oidcGrants;
    await deleteInBatches(
      services,
      oidcGrants,
      sql`${sessionId} is null and (${offlineUntil} is null or ${revokedAt} is not null or ${lte(offlineUntil, now)})`,
    );
    await pruneRegistrations(services);
    // The queue would keep a logout that it has given up on, and the user's id in it, for good.
    await services.db.execute(sql`
      select from keyfold_jobs.complete_jobs(array(select id from keyfold_jobs.jobs
        where task_identifier = ${taskName(backchannelLogoutJob)} and attempts >= max_attempts and locked_at is null))`);
    await transact(services, system, tendKeys);
  },
};
