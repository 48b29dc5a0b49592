import { alerts } from "@keyfold/db";
import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

export const acknowledgeAlert = operatorProcedure("alerts:manage")
  .input(z.object({ id: z.guid() }))
  .output(audited)
  .mutation(({ ctx, input: { id } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now, actor } = change;
      const [alert] = await tx
        .update(alerts)
        .set({ acknowledgedAt: now, acknowledgedBy: actor.id })
        .where(and(eq(alerts.id, id), isNull(alerts.acknowledgedAt)))
        .returning();
      if (!alert)
        throw new KeyfoldError(
          (await tx.$count(alerts, eq(alerts.id, id))) > 0 ? "alert_acknowledged" : "not_found",
        );
      const target = { type: alert.targetType, id: alert.targetId };
      return {
        auditId: await audit(change, "alert.acknowledge", target, { alertId: alert.id, kind: alert.kind }),
      };
    }),
  );
