import { emailChanges, removedPasskeys } from "@keyfold/db";
import { and, eq, lte, not, type SQL, sql } from "drizzle-orm";
import { clockTime } from "../../../base/queries/clock-time";
import { isDisputed } from "../../../identity/accounts/open-disputes";
import { isUndoable } from "../../../identity/accounts/reserved-addresses";

/** Each keeps the end that it was given at its removal, and outlives it only for a dispute or an undo link. */
export function lapsedPasskeys(now: Date): SQL | undefined {
  const { ownerId, expiresAt } = removedPasskeys;
  const mayUndo = and(
    eq(emailChanges.userId, ownerId),
    lte(emailChanges.changedAt, expiresAt),
    isUndoable(now),
  );
  return and(
    lte(expiresAt, clockTime(now)),
    not(isDisputed(ownerId)),
    sql`not exists (select from ${emailChanges} where ${mayUndo})`,
  );
}

/** A former address stays for as long as an undo or a dispute could bring it back. */
export function forgottenAddresses(before: Date, now: Date): SQL | undefined {
  const { userId, changedAt } = emailChanges;
  const mayDispute = and(eq(removedPasskeys.ownerId, userId), eq(removedPasskeys.dormant, true));
  return and(
    lte(changedAt, before),
    not(isUndoable(now)),
    not(isDisputed(userId)),
    sql`not exists (select from ${removedPasskeys} where ${mayDispute})`,
  );
}
