import { z } from "zod";
import { party } from "../../../records/audit/parties";
import { permissionsOf } from "../../../identity/guards/permissions";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { type AttentionKind, attentionSources } from "./attention";
import { type AttentionSource, countLimit } from "../../../identity/attention-source";
import { longestPeriodDays, readActivity } from "./count-activity";

const kinds = Object.keys(attentionSources) as [AttentionKind, ...AttentionKind[]];

const overview = z.object({
  days: z.array(
    z.object({ day: z.string(), signUps: z.number(), signIns: z.number(), failures: z.number() }),
  ),
  attention: z.array(
    z.object({
      kind: z.enum(kinds),
      count: z.number(),
      /** Whether counting stopped, so that there may be more. */
      capped: z.boolean(),
      dueAt: isoTime.nullable(),
      examples: z.array(party),
    }),
  ),
});

export const getOverview = operatorProcedure("overview:read")
  .input(z.object({ days: z.int().min(1).max(longestPeriodDays).default(30) }).prefault({}))
  .output(overview)
  .query(async ({ ctx, input }) => {
    const held = permissionsOf(ctx.session.owner.role);
    const attention: z.input<typeof overview>["attention"] = [];
    // One at a time, so that an open overview takes one connection from sign-in rather than all of them.
    for (const kind of kinds) {
      const source: AttentionSource = attentionSources[kind];
      if (!held.includes(source.permission)) continue;
      const { count, dueAt = null, examples = [] } = await source.find(ctx);
      if (count > 0) attention.push({ kind, count, capped: count >= countLimit, dueAt, examples });
    }
    return { attention, days: await readActivity(ctx.db, ctx.clock.now(), input.days) };
  });
