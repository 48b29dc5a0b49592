import { type Merge, type MergeSide, mergeSides } from "@keyfold/db";
import type { Change } from "../../base/change";
import type { MergeFacts } from "../../records/mail/letters/en/merge";
import { queueMail } from "../../records/mail/queue-mail";
import { type LoadedMerge, type LockedMerge, opposite } from "./merge-store";

type MergeMailKind =
  | "merge_code"
  | "merge_reminder"
  | "merge_swapped"
  | "merge_completed"
  | "merge_reversal_notice"
  | "merge_reversal_blocked"
  | "merge_reversed";

/** Enough for its owner to know it again. The mask's length says nothing. */
export function maskAddress(email: string): string {
  const [local = "", domain = ""] = email.split("@");
  const letters = Array.from(local);
  return `${letters[0] ?? ""}***${letters.length > 4 ? (letters.at(-1) ?? "") : ""}@${domain}`;
}

function nextDeadline({ reversalDueAt, reversibleUntil, expiresAt }: Merge): Date {
  return reversalDueAt ?? reversibleUntil ?? expiresAt;
}

export function factsFor({ merge, parties }: LoadedMerge, side: MergeSide): MergeFacts & { mergeId: string } {
  return {
    mergeId: merge.id,
    other: maskAddress(parties[opposite(side)].email),
    survives: side === "primary",
    until: nextDeadline(merge).toISOString(),
  };
}

/** Mails the address that the account had at the merge, and returns the mail's id. */
export function tellHolder(
  change: Change,
  kind: MergeMailKind,
  loaded: LoadedMerge,
  side: MergeSide,
): Promise<string> {
  const { email, userId } = loaded.parties[side];
  return queueMail(change, kind, { to: email, userId }, factsFor(loaded, side));
}

export async function tellBoth(change: Change, kind: MergeMailKind, loaded: LoadedMerge): Promise<void> {
  for (const side of mergeSides) await tellHolder(change, kind, loaded, side);
}

/** A reversal takes away the address to which the primary has moved since the merge, so that one is told too. */
export async function tellNewAddress(
  change: Change,
  kind: MergeMailKind,
  locked: LockedMerge,
): Promise<void> {
  const { id: userId, email } = locked.accounts.primary;
  const former = locked.parties.primary.email;
  if (email === former || locked.accounts.primary.status === "merged") return;
  const own = { formerAddress: maskAddress(former), round: locked.merge.reversalRound };
  await queueMail(change, kind, { to: email, userId }, { ...factsFor(locked, "primary"), ...own });
}
