import { emailChanges, invitations, users } from "@keyfold/db";
import { and, eq, inArray, isNull, notExists, notInArray } from "drizzle-orm";
import type { Change } from "../../base/change";
import { findReservations } from "../accounts/reserved-addresses";

/** The addresses that these accounts have left, except any that someone else holds, has reserved or is invited at. */
export async function listFormerAddresses({ tx, now }: Change, userIds: string[]): Promise<string[]> {
  const { userId, previousEmail } = emailChanges;
  const holders = tx
    .select()
    .from(users)
    .where(and(eq(users.email, previousEmail), notInArray(users.id, userIds)));
  const invited = tx
    .select()
    .from(invitations)
    .where(and(eq(invitations.email, previousEmail), isNull(invitations.acceptedAt)));
  const former = await tx
    .selectDistinct({ email: previousEmail })
    .from(emailChanges)
    .where(and(inArray(userId, userIds), notExists(holders), notExists(invited)));
  const emails = former.map(({ email }) => email);
  const reserved = await findReservations(tx, emails, now);
  return emails.filter((email) => {
    const reserving = reserved.get(email);
    return !reserving || userIds.includes(reserving.id);
  });
}
