import type { Database, Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { SetupError } from "../../../base/errors/keyfold-error";
import type { Keyring } from "../../../base/keys/keyring";
import { readKeyring } from "../../../base/keys/open-keyring";
import type { Services } from "../../../base/services";
import { erasedUserId } from "../../../records/audit-chain/forget-user";
import type { Revocations } from "./revocations";

// These queries use only what release 0.1.0 had, since the database that was left behind may never have been upgraded.

const milliseconds = (time: string): string => `round(extract(epoch from ${time}) * 1000)::float8`;
const targetsOf = (...actions: string[]): string =>
  `select distinct target_id as id from keyfold.audit_log where action in ('${actions.join("', '")}')`;
const uuidShape = "'^[0-9a-f-]{36}$'";

/** What holds for an account holds for those merged into it, which an older copy may still have apart. */
const withAbsorbed = (accounts: string): string => `
  with recursive found (id, fact) as (
    ${accounts}
    union select secondary_user_id, fact from keyfold.merges join found on primary_user_id = found.id
    where status in ('completed', 'reversal_pending'))
  select id, fact from found`;

async function read(tx: Transaction, keyring: Keyring, now: Date): Promise<Revocations> {
  const rows = async <Row>(query: string): Promise<Row[]> => [...(await tx.execute(sql.raw(query)))] as Row[];
  const ids = async (query: string): Promise<string[]> =>
    (await rows<{ id: string }>(query)).map(({ id }) => id);
  const account = (id: string): string => erasedUserId(keyring, id);

  const [position = { id: 0, atMs: 0 }] = await rows<Revocations["position"]>(
    `select id::float8, ${milliseconds("at")} as "atMs" from keyfold.audit_log log order by log.id desc limit 1`,
  );
  const erasing = await rows<{ id: string; fact: number }>(
    withAbsorbed(
      `select user_id, ${milliseconds("received_at")} from keyfold.privacy_requests where status = 'scheduled' and user_id is not null`,
    ),
  );
  const suspended = await ids(
    withAbsorbed(`select id, 0 from keyfold.users where status = 'suspended'
      union select user_id, 0 from keyfold.privacy_requests where status = 'scheduled' and status_before = 'suspended' and user_id is not null`),
  );
  const changed = await rows<{ id: string; email: string; role: "user" | "admin"; contested: boolean }>(`
    select id, email, role, contested from keyfold.users join (
      select case when target_id ~ ${uuidShape} then target_id::uuid end as id, bool_or(context ?| array['undo', 'disputeId']) as contested
      from keyfold.audit_log where action = 'user.email_changed' or action = 'user.updated' and context ->> 'role' = 'user'
      group by 1) changes using (id)
    where status not in ('merged', 'erased')`);
  const memberships = await rows<{ id: string; group: string }>(`
    select id, "group" from (
      select distinct on (1, 2) target_id as id, context ->> 'group' as "group", action from keyfold.audit_log log
      where action in ('group.member_added', 'group.member_removed') order by 1, 2, log.id desc) latest
    where action = 'group.member_removed'`);

  return {
    readAt: now.toISOString(),
    position,
    // A purge takes merged accounts along, and leaves a hash wherever the log had their ids.
    erased: await ids(`${targetsOf("user.erased", "user.merged")} and target_id !~ ${uuidShape}`),
    erasing: erasing.map(({ id, fact }) => ({ account: account(id), receivedAtMs: fact })),
    cancelledErasures: await ids(
      `select id from keyfold.privacy_requests where kind = 'erasure' and status = 'cancelled'`,
    ),
    reversedMerges: await ids(targetsOf("merge.reversal_completed")),
    suspended: suspended.map(account),
    changed: changed.map(({ id, email, ...rest }) => ({
      account: account(id),
      address: keyring.pseudonym("address", email),
      ...rest,
    })),
    passkeys: await ids(`select id_hash as id from keyfold.retired_passkeys`),
    memberships: memberships.map(({ id, group }) => ({ account: account(id), group })),
    links: await ids(
      `select id from keyfold.tokens where expires_at > '${now.toISOString()}' and coalesce(consumed_at, revoked_at) is not null`,
    ),
    invitations: await ids(`select id from keyfold.invitations where revoked_at is not null`),
    operators: await rows(`select id, role, status from keyfold.operators`),
    serviceKeys: await ids(`select id from keyfold.service_keys where revoked_at is not null`),
    deletedClients: await ids(
      `${targetsOf("client.deleted")} except select id::text from keyfold.oidc_clients`,
    ),
    clientSecrets: await rows(`
      select client.id, encode(secret_hash, 'hex') as hash, ${milliseconds("max(at)")} as "rotatedAtMs"
      from keyfold.oidc_clients client join keyfold.audit_log on target_id = client.id::text
      where action in ('client.secret_rotated', 'client.deleted') and secret_hash is not null group by client.id`),
    deletedEndpoints: await ids(targetsOf("webhook.deleted")),
  };
}

/** From one snapshot of this installation's own database. */
export function readRevocations({ db, keyring, clock }: Services): Promise<Revocations> {
  return db.transaction((tx) => read(tx, keyring, clock.now()), {
    isolationLevel: "repeatable read",
    accessMode: "read only",
  });
}

/** The same from the database that this one was copied from. It changes nothing there. */
export async function readRevocationsOf(
  services: Services,
  newer: Database,
  secrets: string[],
): Promise<Revocations> {
  const holdsKeyfold = await newer.execute(sql`select where to_regclass('keyfold.wrapped_keys') is not null`);
  if (holdsKeyfold.length === 0)
    throw new SetupError("The database to replay from holds no Keyfold. Nothing was changed.");
  const keyring = await readKeyring(newer, secrets);
  if (keyring?.pseudonym("installation", "") !== services.keyring.pseudonym("installation", ""))
    throw new SetupError(
      "The database to replay from belongs to another installation, or KEYFOLD_SECRET does not fit it. If the secret was rotated after the backup, set KEYFOLD_SECRET=new,old. Nothing was changed.",
    );
  return readRevocations({ ...services, db: newer });
}
