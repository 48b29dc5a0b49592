import type { Merge } from "@keyfold/db";
import { type MergedRows, mergeRows } from "@keyfold/host-data/merge/merge-rows";
import type { MergePair, TablePlan } from "@keyfold/host-data/merge/plan/merge-pair";
import { previewRows } from "@keyfold/host-data/merge/preview-rows";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { readPeople } from "../../../base/tables/people";
import { requireCompleteRegistry } from "../../../base/tables/registry";

export interface AccountPair {
  primaryId: string;
  secondaryId: string;
  choices: MergePair["choices"];
}

type Context = Pick<Change, "tx" | "config" | "keyring">;

export function pairOf({ primaryUserId, secondaryUserId, choices }: Merge): AccountPair {
  return { primaryId: primaryUserId, secondaryId: secondaryUserId, choices };
}

async function resolve(context: Context, { primaryId, secondaryId, choices }: AccountPair) {
  const tables = await requireCompleteRegistry(context.tx, context.config);
  const [primary, secondary] = await readPeople(context, tables, [primaryId, secondaryId]);
  if (!primary || !secondary) throw new KeyfoldError("not_found");
  return { tables, pair: { primary, secondary, choices } };
}

/** The rows' part of a merge. It writes only through the transaction, so a rehearsal can roll it back. */
export async function mergeHostData(
  context: Context,
  mergeId: string,
  accounts: AccountPair,
): Promise<MergedRows> {
  const { tables, pair } = await resolve(context, accounts);
  return mergeRows(context.tx, { tables, hooks: context.config.hooks }, mergeId, pair);
}

/** What `mergeHostData` would do, as far as that shows without running a trigger. */
export async function previewHostData(context: Context, accounts: AccountPair): Promise<TablePlan[]> {
  const { tables, pair } = await resolve(context, accounts);
  return previewRows(context.tx, tables, pair);
}

/** Of Keyfold's own tables, an operator sees the passkeys, and any other in which rows could move. */
export function isShown({ own, table, policy, secondaryRows }: TablePlan): boolean {
  return !own || table === "keyfold.passkeys" || (policy !== "stay" && secondaryRows > 0);
}
