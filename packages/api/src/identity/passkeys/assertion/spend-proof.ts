import { auditLog, defineStatement, spentChallenges } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { lockOwner } from "../../accounts/lock-account";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { Keyring } from "../../../base/keys/keyring";
import { perRealm, type Realm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import { locksOfPasskey } from "../../limits/lockouts";
import { passkeyReference } from "../passkey-reference";
import { checkAssertion, type Claim, isSynced, type Proof } from "./check-assertion";

const value = sql.placeholder;

/**
 * The steps that spend a proof, for a `WITH` clause. They guard again all that `checkAssertion` read, and either
 * all take effect, leaving one row in `proved`, or none does.
 */
export function spendingSteps(realm: Realm): SQL {
  const { name, ownerType, owners, passkeys, lockouts } = realm;
  return sql`
    account as (
      select ${owners.id} from ${owners}
      where ${owners.id} = ${value("ownerId")} and ${owners.status} = ${value("status")}
      for share
    ), passkey as (
      select ${passkeys.id}, counter >= ${value("counter")} and counter > 0 as stalled from ${passkeys}
      where ${passkeys.id} = ${value("passkeyId")} and ${passkeys.ownerId} = (select id from account)
        and (${value("despiteLock")} or not exists (
          select from ${lockouts} where ${locksOfPasskey(realm)} and ${lockouts.lockedUntil} > ${value("now")}))
        and (counter < ${value("counter")} or counter = 0 or ${value("synced")})
        and (user_handle = ${value("userHandle")}) is not false
      for no key update
    ), spent as (
      insert into ${spentChallenges} (nonce, expires_at)
      select ${value("nonce")}, ${value("challengeExpiresAt")} from passkey
      on conflict do nothing
      returning 1
    ), proved as (
      update ${passkeys}
      set counter = greatest(counter, ${value("counter")}), last_used_at = ${value("now")},
        user_handle = coalesce(user_handle, ${value("userHandle")}),
        backup_eligible = ${value("backupEligible")}, backed_up = ${value("backedUp")}
      where id = (select id from passkey) and exists (select from spent)
      returning id as passkey_id, ${passkeys.ownerId} as owner_id
    ), stall_noted as (
      insert into ${auditLog} (at, actor_type, actor_id, action, target_type, target_id, context)
      select ${value("now")}, ${name}, owner_id, 'passkey.counter_stalled', ${ownerType}, owner_id, ${value("stall")}
      from proved where (select stalled from passkey)
    ), backup_noted as (
      insert into ${auditLog} (at, actor_type, actor_id, action, target_type, target_id, context)
      select ${value("now")}, ${name}, owner_id, 'passkey.backup_changed', ${ownerType}, owner_id, ${value("backupChange")}
      from proved where ${value("backupChange")}::jsonb is not null
    )`;
}

export function spendingValues(
  { signer, state, challenge, userHandle, despiteLock }: Proof,
  keyring: Keyring,
  now: Date,
): Record<string, unknown> {
  const { backupEligible, backedUp } = state;
  const backupChanged = backupEligible !== signer.backupEligible || backedUp !== signer.backedUp;
  const synced = isSynced(signer, state);
  const reference = (): string => passkeyReference(keyring, signer.id);
  return {
    ...state,
    synced,
    despiteLock,
    stall: synced ? JSON.stringify({ passkey: reference(), counter: state.counter }) : null,
    userHandle,
    now: now.toISOString(),
    ownerId: signer.ownerId,
    status: signer.status,
    passkeyId: signer.id,
    nonce: challenge.nonce,
    challengeExpiresAt: challenge.expiresAt.toISOString(),
    backupChange: backupChanged ? JSON.stringify({ passkey: reference(), backupEligible, backedUp }) : null,
  };
}

/** A concurrent call changed something between the check and the write. Checking again names what. */
export async function refuseOvertaken(ctx: Context, claim: Claim): Promise<never> {
  await checkAssertion(ctx, claim);
  throw new KeyfoldError("invalid_challenge", { note: "already used" });
}

const spend = perRealm((realm) =>
  defineStatement(`spend_${realm.name}_proof`, sql`with ${spendingSteps(realm)} select 1 from proved`),
);

/** Does work that an assertion authorises, with the account locked, in the transaction that spends the assertion. */
export async function withProof<Result>(
  ctx: Context,
  claim: Claim,
  work: (change: Change, proof: Proof) => Promise<Result>,
): Promise<Result> {
  const proof = await checkAssertion(ctx, claim);
  const { realm, signer } = proof;
  const outcome = await transact(ctx, { type: realm.name, id: signer.ownerId }, async (change) => {
    await lockOwner(change, realm, signer.ownerId);
    const proved = await spend[realm.name](change.tx, spendingValues(proof, change.keyring, change.now));
    return proved.length > 0 ? { result: await work(change, proof) } : undefined;
  });
  return outcome ? outcome.result : refuseOvertaken(ctx, claim);
}
