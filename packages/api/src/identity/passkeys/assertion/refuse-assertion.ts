import { passkeys, spentChallenges, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { lockOwner } from "../../accounts/lock-account";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit, ownerTarget } from "../../../records/audit/audit";
import { anonymous, type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { recordFailure } from "../../limits/lockouts";
import { limitClient } from "../../limits/rate-limits";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { customerRealm, type Realm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import { passkeyReference } from "../passkey-reference";
import type { Challenge } from "./challenge";

export interface Attempt {
  realm: Realm;
  challenge: Challenge;
  passkeyId: string;
  ownerId?: string;
}

/** If it was the copy that was refused, nothing else would tell the one person who can replace the passkey. */
async function warnOwner(change: Change, passkeyId: string): Promise<void> {
  const [found] = await change.tx
    .select({ user: users, label: passkeys.label })
    .from(passkeys)
    .innerJoin(users, eq(users.id, passkeys.ownerId))
    .where(eq(passkeys.id, passkeyId));
  if (found) await notifyOwner(change, "passkey_copied", found.user, { label: found.label });
}

/** Records a refused assertion, in a transaction of its own since the call fails, and throws. */
export async function refuseAssertion(
  ctx: Context,
  { realm, challenge, passkeyId, ownerId }: Attempt,
  error: KeyfoldError,
  { countsTowardsLockout = false }: { countsTowardsLockout?: boolean } = {},
): Promise<never> {
  // Anyone can fail to sign in, so without a limit anyone could fill the audit log. The lockout bounds the failures
  // that count towards it, and a client that had used up its limit would otherwise fail, or try a clone, unrecorded.
  if (!countsTowardsLockout) await limitClient(ctx, "failed-assertion");

  await transact(ctx, anonymous, async (change) => {
    const known = ownerId !== undefined && (await lockOwner(change, realm, ownerId));
    const spent = await change.tx
      .insert(spentChallenges)
      .values({ nonce: challenge.nonce, expiresAt: challenge.expiresAt })
      .onConflictDoNothing()
      .returning();
    // A replayed response has a stale counter too, but is neither a clone nor the owner's failure.
    if (spent.length === 0) throw new KeyfoldError("invalid_challenge", { note: "already used" });

    const target = known ? ownerTarget(realm, ownerId) : null;
    const { problem } = error.details;
    const facts = {
      realm: realm.name,
      passkey: passkeyReference(change.keyring, passkeyId),
      network: ctx.client.ipPrefix,
    };
    await audit(change, "session.refused", target, { ...facts, reason: error.reason, problem });
    if (problem === "counter_not_increased") {
      await audit(change, "passkey.clone_suspected", target, facts);
      const isNews =
        target && (await raiseAlert(change, "possible_clone", target, { passkey: facts.passkey }));
      if (isNews && realm === customerRealm) await warnOwner(change, passkeyId);
    }
    if (known && countsTowardsLockout)
      await recordFailure(change, realm, ownerId, "passkey", { id: passkeyId, reference: facts.passkey });
  });
  throw error;
}
