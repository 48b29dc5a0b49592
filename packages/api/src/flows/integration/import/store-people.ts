import { randomUUID } from "node:crypto";
import { passkeys, users } from "@keyfold/db";
import { creationFacts } from "../../../identity/lifecycle/create-account";
import { auditEach, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { type OpenRow, refuse } from "./check-row";
import { externalIdTaken } from "./find-clashes";

/**
 * The only place where an import writes a passkey, and only under an id that it has just inserted:
 * whatever a file says, it cannot open an account that was already here.
 */
export async function storePeople(change: Change, rows: OpenRow[]): Promise<void> {
  if (rows.length === 0) return;
  const { tx, now } = change;
  const byId = new Map<string, OpenRow>(rows.map((row) => [row.keptId ?? randomUUID(), row]));
  const created = await tx
    .insert(users)
    .values(
      Array.from(byId, ([id, { person }]) => ({
        id,
        email: person.email,
        displayName: person.displayName,
        externalId: person.externalId,
        source: "import" as const,
        status: person.suspended ? ("suspended" as const) : ("active" as const),
        emailVerifiedAt: person.emailVerified ? now : null,
        enrolledAt: person.passkeys.length > 0 ? now : null,
        createdAt: person.createdAt ?? now,
      })),
    )
    // The addresses are locked, but a host app can take an external id at any moment.
    .onConflictDoNothing({ target: users.externalId })
    .returning({
      id: users.id,
      source: users.source,
      role: users.role,
      emailVerifiedAt: users.emailVerifiedAt,
    });

  const stored = new Set(created.map(({ id }) => id));
  for (const [id, row] of byId) {
    if (stored.has(id)) row.userId = id;
    else refuse(row, externalIdTaken);
  }

  const keysOf = (id: string) => byId.get(id)?.person.passkeys ?? [];
  const keys = created.flatMap(({ id: ownerId }) =>
    keysOf(ownerId).map((key) => ({ ...key, ownerId, createdAt: key.createdAt ?? now })),
  );
  if (keys.length > 0) await tx.insert(passkeys).values(keys);

  await auditEach(
    change,
    "user.created",
    created.map((user) => ({
      target: userTarget(user.id),
      context: {
        ...creationFacts(user),
        passkeys: keysOf(user.id).length,
        suspended: byId.get(user.id)?.person.suspended === true,
      },
    })),
  );
}
