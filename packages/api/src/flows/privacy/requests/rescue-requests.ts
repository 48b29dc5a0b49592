import { privacyRequests } from "@keyfold/db";
import { and, lte, not } from "drizzle-orm";
import { system, transact } from "../../../base/change";
import { hasJob, type Job } from "../../../base/jobs";
import { queueAttempt, requestJobs } from "../request-store";

/** A request is a legal duty, so it outlives its job: one that was deleted, ran early by a clock, or used up its tries. */
export const rescuePrivacyRequests: Job = {
  name: "rescue-privacy-requests",
  schedule: "* * * * *",
  run: (services) =>
    transact(services, system, async ({ tx, now }) => {
      const jobless = not(hasJob(Object.values(requestJobs), "requestId", privacyRequests.id));
      const overdue = await tx
        .select()
        .from(privacyRequests)
        .where(and(lte(privacyRequests.nextAttemptAt, now), jobless));
      for (const request of overdue) await queueAttempt(tx, request, now);
    }),
};
