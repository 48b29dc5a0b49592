import { auditLog, defineStatement, isDatabaseUnreachable, type Statement } from "@keyfold/db";
import { coalesce } from "@keyfold/db/coalesce";
import { sql } from "drizzle-orm";
import { preparedPerRealm } from "../../base/queries/prepared";
import type { Realm } from "../../base/realms";
import { type Spending, spendingSteps } from "../passkeys/assertion/spend-proof";

interface SignIn extends Spending {
  session: string;
  session_hash: string;
  session_expiry: string;
  /** That of the session cookie which the browser already has. */
  earlier_hash: string | null;
  agent: string | null;
  network: string | null;
}

const moreColumns = sql`session uuid, session_hash bytea, session_expiry timestamptz, earlier_hash bytea,
  agent text, network text`;

interface Opened {
  session: string;
  wasSignedIn: boolean;
}

function spendAndOpen(realm: Realm, skipLocked: boolean): Statement<{ proofs: string }, Opened> {
  const { name, ownerType, sessions } = realm;
  return defineStatement(
    `open_${name}_sessions${skipLocked ? "_unless_locked" : ""}`,
    sql`
      with ${spendingSteps(realm, { moreColumns, skipLocked })}, opened as (
        insert into ${sessions} (id, ${sql.identifier(sessions.ownerId.name)}, passkey_id, token_hash, carrier,
          user_agent, ip_prefix, created_at, last_seen_at, verified_at, expires_at)
        select session, owner, passkey, session_hash, 'cookie', agent, network, at, at, at, session_expiry from proved
      ), audited as (
        insert into ${auditLog} (at, actor_type, actor_id, action, target_type, target_id, context)
        select at, ${name}, owner, 'session.issue', ${ownerType}, owner,
          jsonb_build_object('sessionId', session, 'passkey', reference)
        from proved
      )
      select session, coalesce((
        select revoked_at is null and expires_at > proved.at from ${sessions} where token_hash = proved.earlier_hash
      ), false) as "wasSignedIn"
      from proved`,
  );
}

/** Leaves out any that shares its passkey or its challenge with an earlier one. */
function withoutRivals(signIns: SignIn[]): SignIn[] {
  const [passkeys, nonces] = [new Set<string>(), new Set<string>()];
  return signIns.filter(({ passkey, nonce }) => {
    const isFirst = !passkeys.has(passkey) && !nonces.has(nonce);
    passkeys.add(passkey);
    nonces.add(nonce);
    return isFirst;
  });
}

/**
 * Spends a proof, opens its session and audits it, or does none of that and gives undefined. Concurrent sign-ins share
 * one statement and its commit. It waits for no account's lock, so whoever it does not let in tries again alone.
 */
export const writeSignIn = preparedPerRealm((db, realm) => {
  const [writeFree, writeWaiting] = [spendAndOpen(realm, true), spendAndOpen(realm, false)];

  const together = coalesce<SignIn, Opened>(async (signIns) => {
    try {
      const rows = await writeFree(db, { proofs: JSON.stringify(withoutRivals(signIns)) });
      const bySession = new Map(rows.map((row) => [row.session, row]));
      return signIns.map(({ session }) => bySession.get(session));
    } catch (error) {
      if (signIns.length === 1 || isDatabaseUnreachable(error)) throw error;
      // Postgres refused the statement and wrote nothing. One sign-in may be the cause, and should fail alone.
      return [];
    }
  });

  return async (signIn: SignIn): Promise<Opened | undefined> =>
    (await together(signIn)) ?? (await writeWaiting(db, { proofs: JSON.stringify([signIn]) }))[0];
});
