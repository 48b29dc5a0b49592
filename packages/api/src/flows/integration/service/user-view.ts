import { type User, userRoles, userStatuses } from "@keyfold/db";
import { z } from "zod";
import { currentRestriction } from "../../../identity/accounts/restriction";
import { isoTime } from "../../../base/schemas/outputs";

export const userView = z.object({
  id: z.string(),
  externalId: z.string().nullable(),
  email: z.string(),
  emailVerified: z.boolean(),
  displayName: z.string(),
  role: z.enum(userRoles),
  status: z.enum(userStatuses),
  createdAt: isoTime,
  /** When the first passkey was stored. */
  enrolledAt: isoTime.nullable(),
  restrictedUntil: isoTime.nullable(),
});

export function viewUser(user: User, now: Date): z.input<typeof userView> {
  return {
    ...user,
    emailVerified: user.emailVerifiedAt !== null,
    restrictedUntil: currentRestriction(user, now),
  };
}
