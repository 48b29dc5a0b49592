import { users } from "@keyfold/db";
import { and, inArray, isNull } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { auditEach, userTarget } from "../../../records/audit/audit";
import type { Row } from "./check-row";
import { enrolledAlready } from "./find-clashes";
import { storePasskeys } from "./store-people";

/**
 * Gives an account of an earlier import its first passkeys. Nobody has signed in to such an account, since that takes a
 * passkey. The update waits for a person who is enrolling just now, and then no longer matches them.
 */
export async function addPasskeys(change: Change, rows: Row[]): Promise<void> {
  const due = rows.filter(({ outcome, additions }) => outcome === "exists" && additions?.length);
  if (due.length === 0) return;
  const ids = due.flatMap(({ userId }) => userId ?? []);
  const marked = await change.tx
    .update(users)
    .set({ enrolledAt: change.now })
    .where(
      and(inArray(users.id, ids), isNull(users.enrolledAt), inArray(users.status, ["active", "suspended"])),
    )
    .returning({ id: users.id });

  const owners = new Set(marked.map(({ id }) => id));
  const added = due.flatMap((row) => {
    if (row.userId && owners.has(row.userId)) return { ownerId: row.userId, keys: row.additions ?? [] };
    row.additions = undefined;
    row.warnings.push(enrolledAlready);
    return [];
  });
  await storePasskeys(change, added);
  await auditEach(
    change,
    "user.passkeys_imported",
    added.map(({ ownerId, keys }) => ({ target: userTarget(ownerId), context: { passkeys: keys.length } })),
  );
}
