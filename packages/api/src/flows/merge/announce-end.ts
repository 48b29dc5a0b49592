import { mergeSides } from "@keyfold/db";
import { z } from "zod";
import { system, transact } from "../../base/change";
import type { Job } from "../../base/jobs";
import { queueMail } from "../../records/mail/queue-mail";
import { announceEndJob } from "../../identity/merges/end-merge";
import { findMerge, lockMerge } from "./merge-store";
import { factsFor } from "./tell-holders";

const ending = z.enum(["cancelled", "expired", "failed"]);

export const announceEnd: Job = {
  name: announceEndJob,
  async run(services, payload) {
    const { mergeId } = z.object({ mergeId: z.guid() }).parse(payload);
    if (!(await findMerge(services.db, mergeId))) return;
    await transact(services, system, async (change) => {
      const locked = await lockMerge(change, mergeId);
      const how = ending.parse(locked.merge.status);
      for (const side of mergeSides) {
        const { email, userId } = locked.parties[side];
        await queueMail(change, "merge_ended", { to: email, userId }, { ...factsFor(locked, side), how });
      }
    });
  },
};
