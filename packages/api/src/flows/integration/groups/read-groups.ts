import { groupMembers, groups, oidcClients, users, userStatuses } from "@keyfold/db";
import { and, count, eq, inArray, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { groupName } from "../../../base/schemas/group-name";
import { isoTime } from "../../../base/schemas/outputs";
import type { Services } from "../../../base/services";
import { noSuchGroup } from "./change-groups";
import { groupsOf } from "./group-store";

/** With `userId`, only that account's groups. */
export const groupFilter = z.object({ userId: z.guid().optional() }).prefault({});

export const groupList = z.object({
  items: z.array(
    z.object({
      name: z.string(),
      contact: z.string().nullable(),
      members: z.number(),
      /** The clients, and the origins behind forward auth, that admit it. */
      apps: z.array(z.string()),
      createdAt: isoTime,
    }),
  ),
});

export const memberFilter = pageInput.extend({ name: groupName });

export const memberList = pageOf(
  z.object({
    id: z.string(),
    email: z.string(),
    displayName: z.string(),
    status: z.enum(userStatuses),
    addedAt: isoTime,
  }),
);

export async function listGroups(
  { db, config }: Services,
  { userId }: z.output<typeof groupFilter>,
): Promise<z.input<typeof groupList>> {
  const rows = await db
    .select({ group: groups, members: count(groupMembers.userId) })
    .from(groups)
    .leftJoin(groupMembers, eq(groupMembers.groupName, groups.name))
    .where(userId ? inArray(groups.name, await groupsOf(db, userId)) : undefined)
    .groupBy(groups.name)
    .orderBy(groups.name);
  const clients = await db
    .select()
    .from(oidcClients)
    .where(isNotNull(oidcClients.groups))
    .orderBy(oidcClients.name);
  const apps = [
    ...clients.map((client) => [client.name, client.groups] as const),
    ...Object.entries(config.forwardAuth.groups),
  ];
  return {
    items: rows.map(({ group, members }) => ({
      ...group,
      members,
      apps: apps.filter(([, admitted]) => admitted?.includes(group.name)).map(([app]) => app),
    })),
  };
}

export async function listMembers(
  { db }: Services,
  { name, ...page }: z.output<typeof memberFilter>,
): Promise<z.input<typeof memberList>> {
  if ((await db.$count(groups, eq(groups.name, name))) === 0) throw noSuchGroup(name);
  const { id, email, displayName, status } = users;
  return readPage(
    page,
    ({ where, orderBy, limit }) =>
      db
        .select({ id, email, displayName, status, addedAt: groupMembers.addedAt })
        .from(groupMembers)
        .innerJoin(users, eq(id, groupMembers.userId))
        .where(and(eq(groupMembers.groupName, name), where))
        .orderBy(...orderBy)
        .limit(limit),
    { by: [groupMembers.addedAt, groupMembers.userId], positionOf: (row) => [row.addedAt, row.id] },
  );
}
