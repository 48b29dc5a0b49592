import type { Target } from "../audit/audit";
import type { Change } from "../change";
import type { Keyring } from "../keys/keyring";

export const mergeTarget = (id: string): Target => ({ type: "merge", id });

export const operatorReference = (keyring: Keyring, operatorId: string): string =>
  keyring.pseudonym("operator", operatorId);

/** The acting operator, as a merge's audit context names them. */
export function actingOperator({ actor, keyring }: Change): string | undefined {
  return actor.type === "operator" && actor.id ? operatorReference(keyring, actor.id) : undefined;
}
