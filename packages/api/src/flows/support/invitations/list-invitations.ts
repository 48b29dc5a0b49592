import { invitations, operators } from "@keyfold/db";
import { and, eq, getTableColumns } from "drizzle-orm";
import { z } from "zod";
import {
  inInvitationState,
  invitationStates,
  invitationStateSql,
  linkExpirySql,
} from "../../../identity/invitations/invitation-state";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { searchText } from "../../../base/schemas/text";
import { matchingPerson } from "../../../base/queries/search";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const invitationRow = z.object({
  id: z.string(),
  email: z.string(),
  name: z.string().nullable(),
  state: z.enum(invitationStates),
  invitedByName: z.string().nullable(),
  userId: z.string().nullable(),
  createdAt: isoTime,
  sentAt: isoTime,
  /** When its live link ends, if it has one. */
  expiresAt: isoTime.nullable(),
  termsVersion: z.string().nullable(),
  termsAcceptedAt: isoTime.nullable(),
});

export const listInvitations = operatorProcedure("customers:read")
  .input(
    pageInput
      .extend({ search: searchText.optional(), state: z.enum(invitationStates).optional() })
      .prefault({}),
  )
  .output(pageOf(invitationRow))
  .query(({ ctx: { db, clock }, input }) => {
    const now = clock.now();
    const filters = and(
      matchingPerson(invitations, input.search),
      input.state && inInvitationState(input.state, now),
    );
    return readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({
            ...getTableColumns(invitations),
            state: invitationStateSql(now),
            expiresAt: linkExpirySql(now),
            invitedByName: operators.displayName,
          })
          .from(invitations)
          .leftJoin(operators, eq(operators.id, invitations.invitedBy))
          .where(and(where, filters))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [invitations.createdAt, invitations.id], positionOf: ({ createdAt, id }) => [createdAt, id] },
    );
  });
