import { merges, mergeStatuses, users } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { z } from "zod";
import { involving } from "../../../identity/merges/end-merge";
import { unlessTombstone } from "../../../identity/accounts/tombstone-address";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { idInput } from "../merge-procedures";

const mergeRow = z.object({
  mergeId: z.string(),
  status: z.enum(mergeStatuses),
  primaryUserId: z.string(),
  secondaryUserId: z.string(),
  /** Null for a tombstone. */
  primaryEmail: z.string().nullable(),
  secondaryEmail: z.string().nullable(),
  ticket: z.string(),
  createdAt: isoTime,
});

const primary = alias(users, "primary_user");
const secondary = alias(users, "secondary_user");

export const listMerges = operatorProcedure("merges:read")
  .input(
    pageInput.extend({ status: z.enum(mergeStatuses).optional(), userId: idInput.optional() }).prefault({}),
  )
  .output(pageOf(mergeRow))
  .query(async ({ ctx: { db }, input }) => {
    const { status, userId } = input;
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ merge: merges, primaryEmail: primary.email, secondaryEmail: secondary.email })
          .from(merges)
          .innerJoin(primary, eq(primary.id, merges.primaryUserId))
          .innerJoin(secondary, eq(secondary.id, merges.secondaryUserId))
          .where(and(where, status && eq(merges.status, status), userId ? involving(userId) : undefined))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [merges.createdAt, merges.id], positionOf: ({ merge }) => [merge.createdAt, merge.id] },
    );
    const items = page.items.map(({ merge, primaryEmail, secondaryEmail }) => ({
      ...merge,
      mergeId: merge.id,
      primaryEmail: unlessTombstone(primaryEmail),
      secondaryEmail: unlessTombstone(secondaryEmail),
    }));
    return { ...page, items };
  });
