import { type Executor, type Mail, mergeParties, type MergeSide, mergeSides } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import { after, hourMs } from "../../base/durations";
import type { Envelope } from "../../records/mail/letter";
import { mergeTarget } from "../../identity/merges/merge-audit";
import type { Services } from "../../base/services";
import { hashCode, mintCode } from "../../identity/tokens/short-codes";
import { type LinkKind, mergeLink } from "./merge-links";
import {
  findMerge,
  isAwaitingCodes,
  type LoadedMerge,
  lockMerge,
  opposite,
  sideOf,
  updateMerge,
  updateParty,
  verifiedAt,
} from "./merge-store";
import { factsFor, tellHolder } from "./tell-holders";

const linkIn: Record<string, LinkKind | undefined> = {
  merge_code: "cancel",
  merge_reminder: "cancel",
  merge_swapped: "cancel",
  merge_reversal_notice: "reversal",
};

export const carriesMergeLink = (mail: Mail): boolean => linkIn[mail.kind] !== undefined;

const mergeIdOf = (mail: Mail): string => z.object({ mergeId: z.guid() }).parse(mail.facts).mergeId;

/** Present on a notice to the address to which the primary has moved since the merge. */
const newAddressFacts = (mail: Mail): { formerAddress: string; round: number } | undefined =>
  z.object({ formerAddress: z.string(), round: z.number() }).safeParse(mail.facts).data;

function isCurrentNotice(mail: Mail, { merge, parties }: LoadedMerge): boolean {
  return (
    merge.status === "reversal_pending" &&
    (mergeSides.some((side) => parties[side].mailId === mail.id) ||
      newAddressFacts(mail)?.round === merge.reversalRound)
  );
}

/** Ends the code that this side's address holds, and queues the mail that will bring the next. */
export async function sendCode(change: Change, loaded: LoadedMerge, side: MergeSide): Promise<void> {
  const mailId = await tellHolder(change, "merge_code", loaded, side);
  await updateParty(change, loaded.parties[side], { mailId, codeHash: null, codeTries: 0 });
}

function isStillWanted(mail: Mail, { merge, parties }: LoadedMerge, side: MergeSide, now: Date): boolean {
  const isCurrent = parties[side].mailId === mail.id;
  if (mail.kind === "merge_reversal_notice") return isCurrentNotice(mail, { merge, parties });
  if (mail.kind === "merge_code" && (!isCurrent || verifiedAt(merge, opposite(side)))) return false;
  return isAwaitingCodes(merge, now);
}

/** Whether a mail that carries a merge's link would be dropped if it were sent now. */
export async function isMergeMailOutdated(executor: Executor, mail: Mail, now: Date): Promise<boolean> {
  const loaded = await findMerge(executor, mergeIdOf(mail));
  return !loaded || !mail.userId || !isStillWanted(mail, loaded, sideOf(loaded.merge, mail.userId), now);
}

/** Each attempt to send mints its own code, since only the hash of the one before was kept. */
async function storeNewCode(services: Services, mail: Mail, partyId: string): Promise<string | undefined> {
  const code = mintCode(2);
  const stored = await services.db
    .update(mergeParties)
    .set({ codeHash: await hashCode(code) })
    .where(and(eq(mergeParties.id, partyId), eq(mergeParties.mailId, mail.id)))
    .returning({ id: mergeParties.id });
  return stored.length > 0 ? code : undefined;
}

/** The link, the code and the facts as they are at the moment of sending. Undefined if the mail is outdated. */
export async function encloseMergeLink(
  services: Services,
  mail: Mail,
): Promise<(Pick<Envelope, "link" | "linkLifetime" | "code"> & { facts: object }) | undefined> {
  const now = services.clock.now();
  const kind = linkIn[mail.kind];
  const loaded = await findMerge(services.db, mergeIdOf(mail));
  if (!kind || !loaded || !mail.userId) return undefined;
  const side = sideOf(loaded.merge, mail.userId);
  if (!isStillWanted(mail, loaded, side, now)) return undefined;

  const party = loaded.parties[side];
  const toNewAddress = newAddressFacts(mail);
  const facts = { ...factsFor(loaded, side), ...toNewAddress };
  if (kind === "reversal") facts.until = holdFrom(services, now).toISOString();
  const link = mergeLink(services, kind, loaded.merge, party, toNewAddress !== undefined);
  const enclosure = { link, linkLifetime: "", facts };
  if (mail.kind !== "merge_code") return enclosure;
  const code = await storeNewCode(services, mail, party.id);
  return code === undefined ? undefined : { ...enclosure, code };
}

export function holdFrom({ config }: Pick<Services, "config">, start: Date): Date {
  return after(start, config.merge.holdHours * hourMs);
}

/** A notice that went out late still leaves its reader the whole hold. */
async function restartHold(change: Change, { merge, parties }: LoadedMerge, mail: Mail): Promise<void> {
  const bothConfirmed = mergeSides.every((side) => parties[side].reversalConfirmedAt);
  if (isCurrentNotice(mail, { merge, parties }) && !bothConfirmed)
    await updateMerge(change, merge.id, { reversalDueAt: holdFrom(change, change.now) });
}

/** Puts a delivered code or notice on the merge's record. Any other mail is passed over. */
export async function recordMergeDelivery(
  change: Change,
  mail: Mail,
  providerMessageId: string,
): Promise<void> {
  const isNotice = mail.kind === "merge_reversal_notice";
  if (!mail.userId || !(isNotice || mail.kind === "merge_code")) return;
  const locked = await lockMerge(change, mergeIdOf(mail));
  if (isNotice) await restartHold(change, locked, mail);
  await audit(
    change,
    isNotice ? "merge.reversal_notice_sent" : "merge.code_sent",
    mergeTarget(locked.merge.id),
    {
      side: sideOf(locked.merge, mail.userId),
      providerMessageId,
    },
  );
}
