import type { Database } from "@keyfold/db";
import { eq, sql } from "drizzle-orm";
import { coalesce } from "@keyfold/db/coalesce";
import { listParameter, preparedPerRealm } from "../../../base/queries/prepared";
import type { Realm } from "../../../base/realms";
import { locksOfPasskey } from "../../limits/lockouts";

/** A passkey, with all that decides whether its owner may come in. */
export interface Signer {
  id: string;
  ownerId: string;
  publicKey: Buffer;
  userHandle: string | null;
  counter: number;
  backupEligible: boolean;
  backedUp: boolean;
  role: string;
  status: string;
  addressVerified: boolean;
  lockedUntil: Date | null;
}

const reader = preparedPerRealm((db, realm) => {
  const { name, passkeys, owners, lockouts, addressVerified } = realm;
  const statement = db
    .select({
      id: passkeys.id,
      ownerId: passkeys.ownerId,
      publicKey: passkeys.publicKey,
      userHandle: passkeys.userHandle,
      counter: passkeys.counter,
      backupEligible: passkeys.backupEligible,
      backedUp: passkeys.backedUp,
      role: owners.role,
      status: owners.status,
      addressVerified,
      lockedUntil:
        sql`(select max(${lockouts.lockedUntil}) from ${lockouts} where ${locksOfPasskey(realm)})`.mapWith(
          lockouts.lockedUntil,
        ),
    })
    .from(passkeys)
    .innerJoin(owners, eq(owners.id, passkeys.ownerId))
    .where(sql`${passkeys.id} = any(${listParameter("ids", "text")})`)
    .prepare(`find_${name}_signers`);

  return coalesce<string, Signer>(async (ids) => {
    const signers = new Map((await statement.execute({ ids: ids.join() })).map((row) => [row.id, row]));
    return ids.map((id) => signers.get(id));
  });
});

export function findSigner(db: Database, realm: Realm, id: string): Promise<Signer | undefined> {
  return reader(db, realm)(id);
}
