import { breaches } from "@keyfold/db";
import { z } from "zod";
import { transact } from "../../../base/change";
import { audited, isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { auditBreach, deadlineOf } from "./breach-record";
import { breachFields, readPastTime } from "./inputs";
import { reminderDue } from "./remind-on-call";
import { setAffected } from "./set-affected";

export const recordBreach = operatorProcedure("breaches:manage")
  .input(breachFields.partial({ awareAt: true }))
  .output(audited.extend({ breachId: z.string(), deadline: isoTime, affectedCount: z.number() }))
  .mutation(({ ctx, input: { affected, ...input } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now, config } = change;
      const awareAt = input.awareAt ? readPastTime("awareAt", input.awareAt, now) : now;
      const [recorded] = await tx
        .insert(breaches)
        .values({
          ...input,
          contact: input.contact ?? config.privacy.contact,
          scope: affected.scope,
          awareAt,
          // This page gives the deadline, so a reminder that is already due would only repeat it.
          remindedHours: reminderDue(awareAt, now),
          recordedAt: now,
          updatedAt: now,
        })
        .returning();
      if (!recorded) throw new Error("The breach was not recorded");

      const breach = await setAffected(change, recorded, affected);
      const { scope, affectedCount, dataKinds } = breach;
      const facts = { awareAt: awareAt.toISOString(), scope, affectedCount, dataKinds };
      const auditId = await auditBreach(change, "breach.notified", breach, facts);
      return { breachId: breach.id, deadline: deadlineOf(breach), affectedCount, auditId };
    }),
  );
