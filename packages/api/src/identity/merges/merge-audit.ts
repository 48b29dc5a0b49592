import { type Merge, mergeSides } from "@keyfold/db";
import { audit, type Target, userTarget } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import type { Keyring } from "../../base/keys/keyring";

export const mergeTarget = (id: string): Target => ({ type: "merge", id });

export const operatorReference = (keyring: Keyring, operatorId: string): string =>
  keyring.pseudonym("operator", operatorId);

/** The acting operator, as a merge's audit context names them. */
export function actingOperator({ actor, keyring }: Change): string | undefined {
  return actor.type === "operator" && actor.id ? operatorReference(keyring, actor.id) : undefined;
}

/** Puts a merge's outcome in each account's own history, which does not show rows whose target is the merge. */
export async function auditBothAccounts(change: Change, action: string, merge: Merge): Promise<void> {
  for (const side of mergeSides)
    await audit(change, action, userTarget(merge[`${side}UserId`]), { mergeId: merge.id, side });
}
