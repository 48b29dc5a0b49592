import { groups, merges, privacyRequests, type User, users } from "@keyfold/db";
import { and, eq, inArray } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { absorbedUserIds } from "../../../base/queries/merge-redirects";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { standingOf } from "../../../identity/accounts/standing";
import { suspendAccount } from "../../../identity/lifecycle/suspend-account";
import { endAccess } from "../../../identity/recovery/end-access";
import { audit, userTarget } from "../../../records/audit/audit";
import { erasedUserId } from "../../../records/audit-chain/forget-user";
import { removeMember } from "../../integration/groups/change-groups";
import { reopenAccount } from "../../privacy/erasure/cancel-erasure";
import { closeAccount } from "../../privacy/erasure/request-erasure";
import { findOpenRequest, openRequest, queueAttempt } from "../../privacy/request-store";
import { findByHash } from "./find-by-hash";
import { isAmong, reason, type Replay } from "./replay-state";

const isOpen = ({ status }: User): boolean => status === "active" || status === "suspended";

async function suspend({ change, count }: Replay, user: User): Promise<void> {
  if ((await standingOf(change, user)) !== "active") return;
  await suspendAccount(change, user, { reason });
  count("suspensions");
}

/** Its waiting time has been served already, so the purge is due at once and nobody is sent a link to cancel it. */
async function purgeAtOnce(change: Change, user: User): Promise<void> {
  const { tx, now } = change;
  const request = await findOpenRequest(change, user.id, "scheduled");
  if (request) {
    await tx
      .update(privacyRequests)
      .set({ purgeAt: now, nextAttemptAt: now })
      .where(eq(privacyRequests.id, request.id));
    return queueAttempt(tx, request, now);
  }
  await tx.update(users).set({ status: "erasing" }).where(eq(users.id, user.id));
  await endAccess(change, user.id, "erasure");
  const values = {
    kind: "erasure",
    status: "scheduled",
    userId: user.id,
    purgeAt: now,
    statusBefore: "suspended",
  } as const;
  const { id } = await openRequest(change, values, { channel: "other", filedBy: null, receivedAt: now });
  await audit(change, "user.erasure_requested", userTarget(user.id), {
    requestId: id,
    purgeAt: now.toISOString(),
    reason,
  });
}

async function cancelErasures({ change, revocations, count }: Replay): Promise<void> {
  const cancelled = and(
    eq(privacyRequests.status, "scheduled"),
    isAmong(privacyRequests.id, revocations.cancelledErasures),
  );
  for (const request of await change.tx.select().from(privacyRequests).where(cancelled)) {
    if (!request.userId) continue;
    await reopenAccount(change, await lockExistingUser(change, request.userId), request, { reason });
    count("cancelledErasures");
  }
}

/** Returns the accounts that those merges absorbed. They have their own holders again, so no purge may take them along. */
async function noteReversals({ change, revocations, notes }: Replay): Promise<string[]> {
  const standing = and(
    inArray(merges.status, ["completed", "reversal_pending"]),
    isAmong(merges.id, revocations.reversedMerges),
  );
  const found = await change.tx.select().from(merges).where(standing);
  for (const { id } of found)
    notes.push(
      `Merge ${id} was reversed later. Reverse it again, in the console or with \`keyfold merge break-glass\`.`,
    );
  return found.map(({ secondaryUserId }) => secondaryUserId);
}

async function followChange(
  replay: Replay,
  user: User,
  later: Replay["revocations"]["changed"][number],
): Promise<void> {
  const { change, count, notes } = replay;
  if (user.role === "admin" && later.role === "user") {
    await change.tx.update(users).set({ role: "user" }).where(eq(users.id, user.id));
    await audit(change, "user.updated", userTarget(user.id), { changed: ["role"], role: "user", reason });
    count("demotions");
  }
  if (!isOpen(user) || change.keyring.pseudonym("address", user.email) === later.address) return;
  // The address here may be a thief's, who could recover the account with it.
  if (later.contested) await suspend(replay, user);
  notes.push(
    `Account ${user.id} changed its email address later, and has the earlier one here.${later.contested ? " It is suspended, since an address of it was contested." : ""}`,
  );
}

/** Applies what concerns customers' accounts. Returns those that must be gone once their purges have run. */
export async function replayAccounts(replay: Replay): Promise<string[]> {
  const { change, revocations, count } = replay;
  const { erased, erasing, suspended, changed, memberships } = revocations;
  const named = [
    ...erased,
    ...suspended,
    ...[...erasing, ...changed, ...memberships].map(({ account }) => account),
  ];
  const ids = await findByHash(change.tx, users, (id) => erasedUserId(change.keyring, id), named);
  async function withAccount(account: string, work: (user: User) => Promise<void>): Promise<void> {
    const id = ids.get(account);
    const user = id === undefined ? undefined : await lockExistingUser(change, id);
    if (user && user.status !== "erased") await work(user);
  }

  await cancelErasures(replay);
  const separated = await noteReversals(replay);
  const holdsAnother = async ({ id }: User): Promise<boolean> =>
    (await absorbedUserIds(change.tx, id)).some(
      (other) => separated.includes(other) && !erased.includes(erasedUserId(change.keyring, other)),
    );

  for (const account of suspended) await withAccount(account, (user) => suspend(replay, user));
  for (const later of changed) await withAccount(later.account, (user) => followChange(replay, user, later));
  const present = new Set((await change.tx.select().from(groups)).map(({ name }) => name));
  for (const { account, group } of memberships) {
    if (!present.has(group)) continue;
    await withAccount(account, async ({ id, status }) => {
      if (status !== "merged" && (await removeMember(change, { name: group, userId: id, reason })).changed)
        count("memberships");
    });
  }
  for (const { account, receivedAtMs } of erasing) {
    await withAccount(account, async (user) => {
      if (await holdsAnother(user)) return suspend(replay, user);
      if (!isOpen(user)) return;
      await closeAccount(change, user, {
        channel: "other",
        filedBy: null,
        receivedAt: new Date(receivedAtMs),
      });
      count("erasureRequests");
    });
  }

  const doomed: string[] = [];
  for (const account of erased) {
    await withAccount(account, async (user) => {
      doomed.push(user.id);
      if (await holdsAnother(user)) await suspend(replay, user);
      else if (user.status !== "merged") await purgeAtOnce(change, user);
    });
  }
  return doomed;
}
