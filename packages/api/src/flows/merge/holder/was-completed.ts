import { z } from "zod";
import { idInput, linkProcedure } from "../merge-procedures";
import { findMerge } from "../merge-store";

/** For the page of the account that closed, which has lost its session and knows only the merge's id. */
export const wasCompleted = linkProcedure
  .input(z.object({ mergeId: idInput }))
  .output(z.object({ wasCompleted: z.boolean() }))
  .query(async ({ ctx, input }) => ({
    wasCompleted: (await findMerge(ctx.db, input.mergeId))?.merge.status === "completed",
  }));
