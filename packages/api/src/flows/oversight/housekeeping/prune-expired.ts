import { ceremonies, decoyLockouts, rateLimits, spentChallenges, tokens } from "@keyfold/db";
import { lte, notInArray, or, sql } from "drizzle-orm";
import { audit } from "../../../records/audit/audit";
import { deleteInBatches } from "../../../base/delete-in-batches";
import { after, minuteMs } from "../../../base/durations";
import type { Job } from "../../../base/jobs";
import { retentionCutoff } from "../../privacy/retention/periods";
import { clockTime } from "../../../base/queries/clock-time";
import { pausedPurposes } from "../../../identity/tokens/purposes";

/** A spent challenge must be remembered until it has expired on the instance with the slowest clock. */
const clockSkewMs = 10 * minuteMs;

export const pruneExpired: Job = {
  name: "prune-expired",
  schedule: "7 * * * *",
  async run(services) {
    const now = services.clock.now();
    const isNotPaused = or(notInArray(tokens.purpose, pausedPurposes), lte(tokens.expiresAt, clockTime(now)));
    await deleteInBatches(
      services,
      tokens,
      sql`${lte(tokens.expiresAt, retentionCutoff(services.config, "tokenHours", now))} and ${isNotPaused}`,
      (change, deleted) => audit(change, "token.pruned", null, { deleted }),
    );
    await deleteInBatches(services, ceremonies, lte(ceremonies.expiresAt, now));
    await deleteInBatches(
      services,
      spentChallenges,
      lte(spentChallenges.expiresAt, after(now, -clockSkewMs)),
    );
    await deleteInBatches(services, decoyLockouts, lte(decoyLockouts.expiresAt, now));
    await deleteInBatches(services, rateLimits, lte(rateLimits.resetsAt, now));
  },
};
