import { oidcTokens } from "@keyfold/db";
import { lte, sql } from "drizzle-orm";
import { system, transact } from "../../../base/change";
import { deleteInBatches } from "../../../base/delete-in-batches";
import { type Job, taskName } from "../../../base/jobs";
import { backchannelLogoutJob } from "../../../identity/sessions/end-grants";
import { tendKeys } from "./keys/rotate-keys";

/** Grants need no pruning, since they go with their sessions. */
export const tendProvider: Job = {
  name: "tend-oidc",
  schedule: "23 * * * *",
  async run(services) {
    await deleteInBatches(services, oidcTokens, lte(oidcTokens.expiresAt, services.clock.now()));
    // The queue would keep a logout that it has given up on, and the user's id in it, for good.
    await services.db.execute(sql`
      select from keyfold_jobs.complete_jobs(array(select id from keyfold_jobs.jobs
        where task_identifier = ${taskName(backchannelLogoutJob)} and attempts >= max_attempts and locked_at is null))`);
    await transact(services, system, tendKeys);
  },
};
