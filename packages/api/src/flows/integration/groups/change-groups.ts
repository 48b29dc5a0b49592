import { groupMembers, groups, oidcClients, type User } from "@keyfold/db";
import { and, arrayContains, eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Change } from "../../../base/change";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { insertRows } from "../../../base/queries/bulk";
import { emailAddress } from "../../../base/schemas/email";
import { groupName } from "../../../base/schemas/group-name";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { lineOfText } from "../../../base/schemas/text";
import { lockAddress, lockUser } from "../../../identity/accounts/lock-account";
import { audit, auditEach, type Target, userTarget } from "../../../records/audit/audit";
import { holdGroups } from "./group-store";

const contact = lineOfText(200).nullable();

export const newGroup = z.object({ name: groupName, contact: contact.optional() });
export const groupChanges = z.object({ name: groupName, contact });
export const groupAction = z.object({ name: groupName, reason: operatorReason.optional() });
export const membership = groupAction.extend({ userId: z.guid().optional(), email: emailAddress.optional() });

/** Repeating an addition or a removal is no error. It changes nothing, so it has no audit row. */
export const membershipChange = z.object({
  userId: z.string(),
  changed: z.boolean(),
  auditId: z.number().nullable(),
});

type Audited = { auditId: number };
type MembershipChange = z.output<typeof membershipChange>;

const groupTarget = (name: string): Target => ({ type: "group", id: name });

export const noSuchGroup = (name: string): KeyfoldError =>
  new KeyfoldError("not_found", { message: `There is no group named ${name}.` });

export async function createGroup(change: Change, fields: z.output<typeof newGroup>): Promise<Audited> {
  const { count } = await change.tx
    .insert(groups)
    .values({ ...fields, createdAt: change.now })
    .onConflictDoNothing();
  if (count === 0) throw new KeyfoldError("group_exists");
  return { auditId: await audit(change, "group.created", groupTarget(fields.name)) };
}

/** Also keeps each of these groups from being deleted until the change commits. */
export async function createMissingGroups(change: Change, names: string[]): Promise<void> {
  const rows = names.map((name) => ({ name, createdAt: change.now }));
  const created = await change.tx.execute<{ name: string }>(
    sql`${insertRows(groups, rows)} on conflict do nothing returning name`,
  );
  await holdGroups(change, "groups", names);
  await auditEach(
    change,
    "group.created",
    created.map(({ name }) => ({ target: groupTarget(name), context: {} })),
  );
}

export async function updateGroup(
  change: Change,
  { name, contact }: z.output<typeof groupChanges>,
): Promise<Audited> {
  const { count } = await change.tx.update(groups).set({ contact }).where(eq(groups.name, name));
  if (count === 0) throw noSuchGroup(name);
  return { auditId: await audit(change, "group.updated", groupTarget(name)) };
}

async function lockGroup({ tx }: Change, name: string, strength: "update" | "key share"): Promise<void> {
  const found = await tx.select().from(groups).where(eq(groups.name, name)).for(strength);
  if (found.length === 0) throw noSuchGroup(name);
}

const auditBatch = 2000;

/** A client whose last group this was keeps an empty list, which admits nobody. */
export async function deleteGroup(
  change: Change,
  { name, reason }: z.output<typeof groupAction>,
): Promise<Audited & { members: number; closedClients: string[] }> {
  const { tx } = change;
  await lockGroup(change, name, "update");
  const removed = await tx
    .delete(groupMembers)
    .where(eq(groupMembers.groupName, name))
    .returning({ userId: groupMembers.userId });
  const entries = removed.map(({ userId }) => ({ target: userTarget(userId), context: { group: name } }));
  for (let start = 0; start < entries.length; start += auditBatch)
    await auditEach(change, "group.member_removed", entries.slice(start, start + auditBatch));

  const clients = await tx
    .update(oidcClients)
    .set({ groups: sql`array_remove(${oidcClients.groups}, ${name})` })
    .where(arrayContains(oidcClients.groups, [name]))
    .returning();
  await tx.delete(groups).where(eq(groups.name, name));
  const members = removed.length;
  const context = { reason, members, clients: clients.map(({ id }) => id) };
  return {
    auditId: await audit(change, "group.deleted", groupTarget(name), context),
    members,
    closedClients: clients.filter((client) => client.groups?.length === 0).map((client) => client.name),
  };
}

async function lockMember(
  change: Change,
  { name, userId, email }: z.output<typeof membership>,
): Promise<User> {
  if ((userId === undefined) === (email === undefined))
    throw invalidInput("userId", "give exactly one of userId and email");
  const user = await (email ? lockAddress(change, email) : lockUser(change, userId ?? ""));
  if (!user || user.status === "erased")
    throw new KeyfoldError("not_found", {
      message: `No account has this ${email ? "email address" : "id"}.`,
    });
  // Its memberships have moved, so a removal here would report a success and leave the access in place.
  if (user.status === "merged")
    throw invalidInput(
      email ? "email" : "userId",
      "belongs to an account that was merged. Use the account that it joined",
    );
  await lockGroup(change, name, "key share");
  return user;
}

export async function addMember(
  change: Change,
  input: z.output<typeof membership>,
): Promise<MembershipChange> {
  const { id: userId } = await lockMember(change, input);
  const { name: group, reason } = input;
  const { count } = await change.tx
    .insert(groupMembers)
    .values({ userId, groupName: group, addedAt: change.now })
    .onConflictDoNothing();
  const auditId = count
    ? await audit(change, "group.member_added", userTarget(userId), { group, reason })
    : null;
  return { userId, changed: count > 0, auditId };
}

export async function removeMember(
  change: Change,
  input: z.output<typeof membership>,
): Promise<MembershipChange> {
  const { id: userId } = await lockMember(change, input);
  const { name: group, reason } = input;
  const { count } = await change.tx
    .delete(groupMembers)
    .where(and(eq(groupMembers.userId, userId), eq(groupMembers.groupName, group)));
  const auditId = count
    ? await audit(change, "group.member_removed", userTarget(userId), { group, reason })
    : null;
  return { userId, changed: count > 0, auditId };
}
