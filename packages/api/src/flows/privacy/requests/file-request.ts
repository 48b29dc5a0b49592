import { privacyRequestChannels, privacyRequestKinds } from "@keyfold/db";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { after, dayMs } from "../../../base/durations";
import { invalidInput } from "../../../base/errors/keyfold-error";
import { isoTime } from "../../../base/schemas/outputs";
import { linesOfText } from "../../../base/schemas/text";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { closeAccount } from "../erasure/request-erasure";
import { startExport } from "../export/request-export";

export const fileRequest = operatorProcedure("privacy:manage")
  .input(
    z.object({
      userId: z.guid(),
      kind: z.enum(privacyRequestKinds),
      channel: z.enum(privacyRequestChannels).exclude(["app"]),
      /** The month counts from here. */
      receivedAt: z.iso.datetime({ offset: true }).optional(),
      reason: linesOfText(500),
    }),
  )
  .output(
    z.object({ requestId: z.string(), dueAt: isoTime, purgeAt: isoTime.nullable(), auditId: z.number() }),
  )
  .mutation(({ ctx, input: { userId, kind, channel, reason, ...input } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { now } = change;
      const receivedAt = input.receivedAt ? new Date(input.receivedAt) : now;
      if (receivedAt > now || receivedAt < after(now, -366 * dayMs))
        throw invalidInput("receivedAt", "must be within the past year");

      const user = await lockExistingUser(change, userId);
      // Whoever took over the inbox could have written the request too.
      requireUnrestricted(user, now);
      const filing = { channel, receivedAt, filedBy: ctx.session.owner.id };
      const {
        id: requestId,
        dueAt,
        purgeAt,
      } = await (kind === "export" ? startExport : closeAccount)(change, user, filing);
      const auditId = await audit(change, "privacy.request_filed", userTarget(user.id), {
        requestId,
        kind,
        channel,
        reason,
      });
      return { requestId, dueAt, purgeAt, auditId };
    }),
  );
