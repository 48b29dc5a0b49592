import { languages, userRoles } from "@keyfold/db";
import { z } from "zod";
import { createAccount, externalId, mailEnrolmentLink } from "../../../identity/lifecycle/create-account";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { inheritExternalId } from "../../../identity/invitations/inherit-external-id";
import { transact } from "../../../base/change";
import { emailAddress } from "../../../base/schemas/email";
import { displayName } from "../../../base/schemas/text";
import { serviceProcedure } from "../../../identity/guards/service-procedures";
import { userView, viewUser } from "./user-view";

export const createUser = serviceProcedure("users:write")
  .input(
    z.object({
      email: emailAddress,
      displayName,
      role: z.enum(userRoles).optional(),
      externalId: externalId.optional(),
      language: z.enum(languages).optional(),
      emailVerified: z.boolean().default(false),
      sendLink: z.boolean().default(false),
    }),
  )
  .output(userView)
  .mutation(({ ctx, input: { emailVerified, sendLink, ...account } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { now } = change;
      const user = await createAccount(change, {
        ...account,
        source: "host",
        emailVerifiedAt: emailVerified ? now : null,
      });
      if (sendLink) await mailEnrolmentLink(change, user);
      await inheritExternalId(change, user);
      return viewUser(await lockExistingUser(change, user.id), now);
    }),
  );
