import { groupMembers } from "@keyfold/db";
import { inArray } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { insertRows } from "../../../base/queries/bulk";
import { auditEach, userTarget } from "../../../records/audit/audit";
import { createMissingGroups } from "../groups/change-groups";
import { isOpen, type Row } from "./check-row";

/** Only for the accounts that this transaction has created, so that an old file cannot undo a removal. */
export async function storeGroups(change: Change, rows: Row[]): Promise<void> {
  const members = rows
    .filter(isOpen)
    .flatMap(({ userId, person: { groups = [] } }) =>
      userId ? groups.map((groupName) => ({ userId, groupName, addedAt: change.now })) : [],
    );
  if (members.length === 0) return;
  await createMissingGroups(change, [...new Set(members.map(({ groupName }) => groupName))]);
  await change.tx.execute(insertRows(groupMembers, members));
  await auditEach(
    change,
    "group.member_added",
    members.map(({ userId, groupName }) => ({ target: userTarget(userId), context: { group: groupName } })),
  );
}

/** For the accounts of an earlier import, which keep the groups that they have. */
export async function warnOfGroupsLeftOut({ tx }: Change, rows: Row[]): Promise<void> {
  const earlier = rows.filter(({ outcome, person }) => outcome === "exists" && person?.groups?.length);
  if (earlier.length === 0) return;
  const ids = earlier.flatMap(({ userId }) => userId ?? []);
  const members = await tx.select().from(groupMembers).where(inArray(groupMembers.userId, ids));
  const held = new Set(members.map(({ userId, groupName }) => `${userId} ${groupName}`));
  for (const { userId, person, warnings } of earlier) {
    const lacking = person?.groups?.filter((name) => !held.has(`${userId} ${name}`)) ?? [];
    if (lacking.length > 0)
      warnings.push(`is not added to ${lacking.join(", ")}: an import gives groups only to a new account`);
  }
}
