import { userRoles, users } from "@keyfold/db";
import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { explainExternalIdClash, externalId } from "../../../identity/lifecycle/create-account";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { countCall } from "../../../identity/limits/rate-limits";
import { emailAddress } from "../../../base/schemas/email";
import { displayName } from "../../../base/schemas/text";
import { requireScope, serviceProcedure } from "../../../identity/guards/service-procedures";
import { requestAddress } from "../../sign-in/profile/update-profile";
import { userView, viewUser } from "./user-view";

const fields = ["displayName", "role", "externalId"] as const;

/**
 * Whoever sets an account's address can recover it. So a key can only propose one: it takes effect when its link
 * is used with the account's own session or passkey.
 */
export const updateUser = serviceProcedure("users:write")
  .input(
    z.object({
      userId: z.guid(),
      displayName: displayName.optional(),
      role: z.enum(userRoles).optional(),
      externalId: externalId.nullish(),
      email: emailAddress.optional(),
    }),
  )
  .output(userView.extend({ confirmationSent: z.boolean() }))
  .mutation(async ({ ctx, path, input: { userId, email, ...values } }) => {
    // A host that keeps its records in step sends the present address with every call, which must cost nothing.
    const moves =
      email !== undefined &&
      (await ctx.db.$count(users, and(eq(users.id, userId), ne(users.email, email)))) > 0;
    if (moves)
      await countCall(ctx, `propose-email ${userId.toLowerCase()}`, ctx.config.limits.perAddressAndClient);

    const { hasEffect, ...result } = await transact(ctx, ctx.actor, async (change) => {
      const before = await lockExistingUser(change, userId);
      if (before.status !== "active" && (before.status !== "suspended" || moves))
        throw new KeyfoldError("account_not_active");

      const changed = fields.filter(
        (field) => values[field] !== undefined && values[field] !== before[field],
      );
      if (changed.length > 0) {
        await change.tx.update(users).set(values).where(eq(users.id, userId)).catch(explainExternalIdClash);
        const role = changed.includes("role") ? values.role : undefined;
        await audit(change, "user.updated", userTarget(before.id), { changed, role });
      }
      const user = await lockExistingUser(change, userId);
      const confirmationSent = moves && email !== user.email;
      if (confirmationSent) await requestAddress(change, user, email);
      return {
        ...viewUser(user, change.now),
        confirmationSent,
        hasEffect: confirmationSent || changed.length > 0,
      };
    });
    // The reply shows the account, so an update that does nothing is a read.
    if (!hasEffect) await requireScope(ctx, "users:read", path);
    return result;
  });
