import { randomUUID } from "node:crypto";
import { passkeys, users } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { creationFacts } from "../../../identity/lifecycle/create-account";
import { auditEach, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { insertRows } from "../../../base/queries/bulk";
import { type OpenRow, type Person, refuse } from "./check-row";
import { externalIdTaken } from "./find-clashes";

/** Only for accounts that this transaction has created, or found never to have had a passkey. */
export async function storePasskeys(
  { tx, now }: Change,
  owners: { ownerId: string; keys: Person["passkeys"] }[],
): Promise<void> {
  const rows = owners.flatMap(({ ownerId, keys }) =>
    keys.map((key) => ({ ...key, ownerId, createdAt: key.createdAt ?? now })),
  );
  if (rows.length > 0) await tx.execute(insertRows(passkeys, rows));
}

const toAccount = ({ person, keptId }: OpenRow, now: Date) =>
  ({
    id: keptId ?? randomUUID(),
    email: person.email,
    displayName: person.displayName,
    externalId: person.externalId,
    role: "user",
    source: "import",
    status: person.suspended ? "suspended" : "active",
    emailVerifiedAt: person.emailVerified ? now : null,
    enrolledAt: person.passkeys.length > 0 ? now : null,
    createdAt: person.createdAt ?? now,
  }) as const;

export async function storePeople(change: Change, rows: OpenRow[]): Promise<void> {
  if (rows.length === 0) return;
  const offered = rows.map((row) => ({ row, account: toAccount(row, change.now) }));
  const accounts = offered.map(({ account }) => account);
  // The addresses are locked, but a host app can take an external id at any moment.
  const inserted = await change.tx.execute<{ id: string }>(
    sql`${insertRows(users, accounts)} on conflict (external_id) do nothing returning id`,
  );
  const stored = new Set(inserted.map(({ id }) => id));
  for (const { row, account } of offered) {
    if (stored.has(account.id)) row.userId = account.id;
    else refuse(row, externalIdTaken);
  }

  const created = offered.filter(({ row }) => row.userId);
  await storePasskeys(
    change,
    created.map(({ row, account }) => ({ ownerId: account.id, keys: row.person.passkeys })),
  );
  await auditEach(
    change,
    "user.created",
    created.map(({ row: { person }, account }) => ({
      target: userTarget(account.id),
      context: { ...creationFacts(account), passkeys: person.passkeys.length, suspended: person.suspended },
    })),
  );
}
