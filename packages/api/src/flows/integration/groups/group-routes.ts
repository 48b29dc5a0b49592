import { z } from "zod";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { serviceProcedure } from "../../../identity/guards/service-procedures";
import {
  addMember,
  createGroup,
  deleteGroup,
  groupAction,
  groupChanges,
  membership,
  membershipChange,
  newGroup,
  removeMember,
  updateGroup,
} from "./change-groups";
import { groupFilter, groupList, listGroups, listMembers, memberFilter, memberList } from "./read-groups";

const deletion = audited.extend({
  members: z.number(),
  /** The names of the clients that now admit nobody. */
  closedClients: z.array(z.string()),
});

const changing =
  <Input, Result>(work: (change: Change, input: Input) => Promise<Result>) =>
  ({ ctx, input }: { ctx: Caller & { actor: Actor }; input: Input }): Promise<Result> =>
    transact(ctx, ctx.actor, (change) => work(change, input));

const [viewer, manager] = [operatorProcedure("customers:read"), operatorProcedure("groups:manage")];

export const operatorGroupRoutes = {
  list: viewer
    .input(groupFilter)
    .output(groupList)
    .query(({ ctx, input }) => listGroups(ctx, input)),
  members: viewer
    .input(memberFilter)
    .output(memberList)
    .query(({ ctx, input }) => listMembers(ctx, input)),
  create: manager.input(newGroup).output(audited).mutation(changing(createGroup)),
  update: manager.input(groupChanges).output(audited).mutation(changing(updateGroup)),
  delete: manager.input(groupAction).output(deletion).mutation(changing(deleteGroup)),
  add: manager.input(membership).output(membershipChange).mutation(changing(addMember)),
  remove: manager.input(membership).output(membershipChange).mutation(changing(removeMember)),
};

const [reader, writer] = [serviceProcedure("users:read"), serviceProcedure("users:write")];

export const serviceGroupRoutes = {
  list: reader
    .input(groupFilter)
    .output(groupList)
    .query(({ ctx, input }) => listGroups(ctx, input)),
  members: reader
    .input(memberFilter)
    .output(memberList)
    .query(({ ctx, input }) => listMembers(ctx, input)),
  create: writer.input(newGroup).output(audited).mutation(changing(createGroup)),
  update: writer.input(groupChanges).output(audited).mutation(changing(updateGroup)),
  delete: writer.input(groupAction).output(deletion).mutation(changing(deleteGroup)),
  add: writer.input(membership).output(membershipChange).mutation(changing(addMember)),
  remove: writer.input(membership).output(membershipChange).mutation(changing(removeMember)),
};
