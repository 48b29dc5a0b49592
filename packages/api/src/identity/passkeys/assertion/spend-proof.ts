import { auditLog, defineStatement, spentChallenges } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { lockOwner } from "../../accounts/lock-account";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { Keyring } from "../../../base/keys/keyring";
import { byteaText } from "../../../base/queries/prepared";
import { perRealm, type Realm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import { locksOfPasskey } from "../../limits/lockouts";
import { passkeyReference } from "../passkey-reference";
import { checkAssertion, type Claim, isSynced, type Proof } from "./check-assertion";

/** One proof as the SQL reads it, from JSON. */
export interface Spending {
  at: string;
  owner: string;
  owner_status: string;
  passkey: string;
  reference: string;
  nonce: string;
  nonce_expiry: string;
  new_counter: number;
  handle: string | null;
  is_synced: boolean;
  is_eligible: boolean;
  is_backed_up: boolean;
  backup_changed: boolean;
  despite_lock: boolean;
}

const spendingColumns = sql`at timestamptz, owner uuid, owner_status text, passkey text, reference text, nonce bytea,
  nonce_expiry timestamptz, new_counter bigint, handle text, is_synced boolean, is_eligible boolean,
  is_backed_up boolean, backup_changed boolean, despite_lock boolean`;

interface Steps {
  /** Declares further fields of each proof's JSON, which `proved` then has too. */
  moreColumns?: SQL;
  /** Leaves a proof unspent if its account or passkey is locked, rather than wait. */
  skipLocked?: boolean;
}

/**
 * The steps that spend the JSON array `proofs`, for a `WITH` clause. They guard again all that `checkAssertion` read.
 * For each proof either all take effect, leaving a row in `proved`, or none does. No two proofs may share a passkey or
 * a challenge, since one statement does not see its own writes.
 */
export function spendingSteps(realm: Realm, { moreColumns, skipLocked }: Steps = {}): SQL {
  const { name, ownerType, owners, passkeys, lockouts } = realm;
  const columns = moreColumns ? sql`${spendingColumns}, ${moreColumns}` : spendingColumns;
  const ifLocked = sql.raw(skipLocked ? "skip locked" : "");
  // The planner expects a hundred proofs. `= any(array(…))` keeps it from reading a whole table to join them.
  return sql`
    held as (
      select asked.*, signer.stalled
      from json_to_recordset(${sql.placeholder("proofs")}::text::json) as asked (${columns}), lateral (
        select ${owners.id} from ${owners}
        where ${owners.id} = asked.owner and ${owners.status} = asked.owner_status
        for share ${ifLocked}
      ) as account, lateral (
        select counter >= asked.new_counter and counter > 0 as stalled from ${passkeys}
        where ${passkeys.id} = asked.passkey and ${passkeys.ownerId} = account.id
          and (asked.despite_lock or not exists (
            select from ${lockouts} where ${locksOfPasskey(realm)} and ${lockouts.lockedUntil} > asked.at))
          and (counter < asked.new_counter or counter = 0 or asked.is_synced)
          and (user_handle = asked.handle) is not false
        for no key update ${ifLocked}
      ) as signer
    ), spent as (
      insert into ${spentChallenges} (nonce, expires_at)
      select nonce, nonce_expiry from held order by nonce
      on conflict do nothing
      returning nonce
    ), proved as (
      update ${passkeys}
      set counter = greatest(counter, held.new_counter), last_used_at = held.at,
        user_handle = coalesce(user_handle, held.handle),
        backup_eligible = held.is_eligible, backed_up = held.is_backed_up
      from held
      where id = held.passkey and id = any(array(select passkey from held))
        and held.nonce = any(array(select nonce from spent))
      returning held.*
    ), noted as (
      insert into ${auditLog} (at, actor_type, actor_id, action, target_type, target_id, context)
      select at, ${name}, owner, note.action, ${ownerType}, owner, note.context
      from proved, lateral (
        select 'passkey.backup_changed',
          jsonb_build_object('passkey', reference, 'backupEligible', is_eligible, 'backedUp', is_backed_up)
        where backup_changed
        union all
        select 'passkey.counter_stalled', jsonb_build_object('passkey', reference, 'counter', new_counter)
        where stalled
      ) as note (action, context)
    )`;
}

export function spendingOf(
  { signer, state, challenge, userHandle, despiteLock }: Proof,
  keyring: Keyring,
  now: Date,
): Spending {
  const { counter, backupEligible, backedUp } = state;
  return {
    at: now.toISOString(),
    owner: signer.ownerId,
    owner_status: signer.status,
    passkey: signer.id,
    reference: passkeyReference(keyring, signer.id),
    nonce: byteaText(challenge.nonce),
    nonce_expiry: challenge.expiresAt.toISOString(),
    new_counter: counter,
    handle: userHandle,
    is_synced: isSynced(signer, state),
    is_eligible: backupEligible,
    is_backed_up: backedUp,
    backup_changed: backupEligible !== signer.backupEligible || backedUp !== signer.backedUp,
    despite_lock: despiteLock,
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
    const proofs = JSON.stringify([spendingOf(proof, change.keyring, change.now)]);
    const proved = await spend[realm.name](change.tx, { proofs });
    return proved.length > 0 ? { result: await work(change, proof) } : undefined;
  });
  return outcome ? outcome.result : refuseOvertaken(ctx, claim);
}
