import { users } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { externalId } from "../../../identity/lifecycle/create-account";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { resolveUserId } from "../../../base/queries/merge-redirects";
import { holdsAddress } from "../../../identity/accounts/tombstone-address";
import { emailAddress } from "../../../base/schemas/email";
import { serviceProcedure } from "../../../identity/guards/service-procedures";
import { userView, viewUser } from "./user-view";

export const getUser = serviceProcedure("users:read")
  .input(z.object({ userId: z.guid(), email: emailAddress, externalId }).partial())
  .output(
    userView.extend({
      /** The account that was asked for, when it has been merged into this one. */
      mergedFrom: z.string().nullable(),
    }),
  )
  .query(async ({ ctx: { db, clock, keyring }, input }) => {
    const matches = [
      input.userId && eq(users.id, input.userId),
      input.email && holdsAddress(keyring, input.email),
      input.externalId && eq(users.externalId, input.externalId),
    ].filter((match) => typeof match === "object");
    if (matches.length !== 1)
      throw invalidInput("userId", "give exactly one of userId, email and externalId");

    const [asked] = await db
      .select()
      .from(users)
      .where(and(...matches));
    const survivorId = asked?.status === "merged" ? await resolveUserId(db, asked.id) : undefined;
    const [user] = survivorId ? await db.select().from(users).where(eq(users.id, survivorId)) : [asked];
    if (!asked || !user || user.status === "erased") throw new KeyfoldError("not_found");
    return { ...viewUser(user, clock.now()), mergedFrom: user.id === asked.id ? null : asked.id };
  });
