import { type Executor, groupMembers, groups } from "@keyfold/db";
import { eq, inArray } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { invalidInput } from "../../../base/errors/keyfold-error";

/** With no list, everyone is admitted. An empty one admits nobody. */
export function isAdmitted(allowed: string[] | null | undefined, held: string[]): boolean {
  return !allowed || allowed.some((name) => held.includes(name));
}

export async function groupsOf(executor: Executor, userId: string): Promise<string[]> {
  const rows = await executor
    .select({ name: groupMembers.groupName })
    .from(groupMembers)
    .where(eq(groupMembers.userId, userId));
  return rows.map(({ name }) => name).sort();
}

/** Whom to ask for membership of any of these groups. */
export async function contactsOf(executor: Executor, names: string[]): Promise<string[]> {
  const rows = await executor.select().from(groups).where(inArray(groups.name, names)).orderBy(groups.name);
  return [...new Set(rows.flatMap(({ contact }) => contact ?? []))];
}

/** Refuses a group that does not exist, and keeps the others from being deleted until the change commits. */
export async function holdGroups({ tx }: Change, field: string, names: string[]): Promise<void> {
  const found = await tx.select().from(groups).where(inArray(groups.name, names)).for("key share");
  const missing = names.find((name) => !found.some((group) => group.name === name));
  if (missing) throw invalidInput(field, `there is no group named ${missing}. Create it first`);
}
