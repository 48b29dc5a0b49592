import { z } from "zod";
import { transact } from "../../../base/change";
import { noInput } from "../../../base/schemas/inputs";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { countCall } from "../../../identity/limits/rate-limits";
import { audit } from "../../../records/audit/audit";
import { queueMail } from "../../../records/mail/queue-mail";

/** It takes the queue, as every email does, and goes only to the operator who asks. */
export const sendTestMail = operatorProcedure("mail:retry")
  .input(noInput)
  .output(audited.extend({ emailSentTo: z.string() }))
  .mutation(async ({ ctx }) => {
    const { id, email } = ctx.session.owner;
    await countCall(ctx, `test-email ${id}`, ctx.config.limits.perAddress);
    return transact(ctx, ctx.actor, async (change) => {
      const mailId = await queueMail(change, "test_email", { to: email });
      return { emailSentTo: email, auditId: await audit(change, "mail.test", { type: "mail", id: mailId }) };
    });
  });
