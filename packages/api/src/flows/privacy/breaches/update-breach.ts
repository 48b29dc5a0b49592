import { transact } from "../../../base/change";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { audited } from "../../../base/schemas/outputs";
import { lineOfText } from "../../../base/schemas/text";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { auditBreach, deadlineOf, lockBreach, saveBreach } from "./breach-record";
import { breachFields, breachId, pastTime, readPastTime } from "./inputs";
import { reminderDue } from "./remind-on-call";
import { setAffected } from "./set-affected";

export const updateBreach = operatorProcedure("breaches:manage")
  .input(breachFields.partial().extend(breachId.shape))
  .output(audited)
  .mutation(({ ctx, input: { breachId, ...input } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { now } = change;
      const fields = Object.entries(input).flatMap(([name, value]) => (value === undefined ? [] : [name]));
      if (fields.length === 0) throw invalidInput("input", "must hold something to change");

      const { affected, ...values } = input;
      const before = await lockBreach(change, breachId);
      const awareAt = values.awareAt ? readPastTime("awareAt", values.awareAt, now) : before.awareAt;
      if (before.authorityToldAt && awareAt > before.authorityToldAt)
        throw invalidInput("awareAt", "must not be after the authority was told");

      const remindedHours = Math.min(before.remindedHours, reminderDue(awareAt, now));
      const saved = await saveBreach(change, breachId, { ...values, awareAt, remindedHours, updatedAt: now });
      const breach = affected ? await setAffected(change, saved, affected) : saved;
      // Moving the start moves the deadline, so the log keeps both times.
      const moved = values.awareAt && { from: before.awareAt.toISOString(), to: awareAt.toISOString() };
      const facts = { fields, affectedCount: breach.affectedCount, awareAt: moved };
      return { auditId: await auditBreach(change, "breach.updated", breach, facts) };
    }),
  );

export const markAuthorityTold = operatorProcedure("breaches:manage")
  .input(breachId.extend({ toldAt: pastTime.optional(), reference: lineOfText(200).optional() }))
  .output(audited)
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { now } = change;
      const before = await lockBreach(change, input.breachId);
      if (before.authorityToldAt) throw new KeyfoldError("authority_already_told");
      const toldAt = input.toldAt ? readPastTime("toldAt", input.toldAt, now) : now;
      if (toldAt < before.awareAt) throw invalidInput("toldAt", "must not be before the team became aware");

      const breach = await saveBreach(change, before.id, {
        authorityToldAt: toldAt,
        authorityReference: input.reference,
        updatedAt: now,
      });
      const facts = { toldAt: toldAt.toISOString(), late: toldAt > deadlineOf(breach) };
      return { auditId: await auditBreach(change, "breach.authority_told", breach, facts) };
    }),
  );
