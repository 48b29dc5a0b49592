import { userRoles } from "@keyfold/db";
import { z } from "zod";
import { createAccount, externalId } from "../../core/accounts/create-account";
import { transact } from "../../core/change";
import { after, hourMs } from "../../core/durations";
import { mailLink } from "../../core/mail/queue-mail";
import { emailAddress } from "../../core/schemas/email";
import { displayName } from "../../core/schemas/text";
import { issueToken } from "../../core/tokens/token-store";
import { serviceProcedure } from "../../core/trpc/service-procedures";
import { userView, viewUser } from "./user-view";

/** The link is only ever mailed, so the key's holder cannot enrol in the person's place. */
export const createUser = serviceProcedure("users:write")
  .input(
    z.object({
      email: emailAddress,
      displayName,
      role: z.enum(userRoles).optional(),
      externalId: externalId.optional(),
      emailVerified: z.boolean().default(false),
      sendLink: z.boolean().default(false),
    }),
  )
  .output(userView)
  .mutation(({ ctx, input: { emailVerified, sendLink, ...account } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { now, config } = change;
      const user = await createAccount(change, {
        ...account,
        source: "host",
        emailVerifiedAt: emailVerified ? now : null,
      });
      if (sendLink) {
        const expiresAt = after(now, config.lifetimes.invitationHours * hourMs);
        const token = await issueToken(change, {
          purpose: "reset_link",
          userId: user.id,
          sentTo: user.email,
          expiresAt,
        });
        await mailLink(change, "account_created", token);
      }
      return viewUser(user, now);
    }),
  );
