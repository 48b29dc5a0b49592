import type { z } from "zod";
import { groupName } from "../../../base/schemas/group-name";
import { parseInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { command } from "../typed-command";
import {
  addMember,
  createGroup,
  deleteGroup,
  groupAction,
  groupChanges,
  membership,
  newGroup,
  removeMember,
  updateGroup,
} from "./change-groups";
import { groupList, listGroups, listMembers, memberList } from "./read-groups";

type Member = z.output<typeof memberList>["items"][number];

/** What `keyfold groups` does, from what was typed. */
export const groupCommands = {
  create: command(newGroup, createGroup),
  update: command(groupChanges, updateGroup),
  delete: command(groupAction, deleteGroup),
  add: command(membership, addMember),
  remove: command(membership, removeMember),
  list: async (services: Services): Promise<z.output<typeof groupList>> =>
    groupList.parse(await listGroups(services, {})),
  async members(services: Services, typedName: string): Promise<{ items: Member[] }> {
    const name = parseInput("name", groupName, typedName);
    const items: Member[] = [];
    let cursor: string | null = null;
    do {
      const page: z.output<typeof memberList> = memberList.parse(
        await listMembers(services, { name, cursor, limit: 200 }),
      );
      items.push(...page.items);
      cursor = page.nextCursor;
    } while (cursor);
    return { items };
  },
};
