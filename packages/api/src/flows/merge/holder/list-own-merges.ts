import { mergeParties, merges, mergeSides, mergeStatuses } from "@keyfold/db";
import { and, desc, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { involving } from "../../../identity/merges/end-merge";
import { unlessTombstone } from "../../../identity/accounts/tombstone-address";
import { noInput } from "../../../base/schemas/inputs";
import { isoTime } from "../../../base/schemas/outputs";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { askedTables } from "./choose-rows";
import { triesPerCode } from "../merge-limits";
import { opposite, sideOf, verifiedAt } from "../merge-store";
import { maskAddress } from "../tell-holders";

/** Of the other account it shows the masked address and nothing else, not even a count of rows. */
const ownMerge = z.object({
  mergeId: z.string(),
  status: z.enum(mergeStatuses),
  side: z.enum(mergeSides),
  /** Null once that account is tombstoned. */
  otherAddress: z.string().nullable(),
  ownVerified: z.boolean(),
  otherVerified: z.boolean(),
  triesLeft: z.number(),
  choices: z.array(z.object({ key: z.string(), label: z.string(), keep: z.enum(mergeSides) })),
  createdAt: isoTime,
  expiresAt: isoTime,
  completedAt: isoTime.nullable(),
  reversibleUntil: isoTime.nullable(),
  reversalDueAt: isoTime.nullable(),
  endedAt: isoTime.nullable(),
});

export const listOwnMerges = customerProcedure
  .input(noInput)
  .output(z.array(ownMerge))
  .query(async ({ ctx: { db, config, session } }) => {
    const userId = session.owner.id;
    const rows = await db
      .select({ merge: merges, other: mergeParties })
      .from(merges)
      .innerJoin(mergeParties, and(eq(mergeParties.mergeId, merges.id), ne(mergeParties.userId, userId)))
      .where(involving(userId))
      .orderBy(desc(merges.open), desc(merges.createdAt))
      .limit(50);
    return rows.map(({ merge, other }) => {
      const side = sideOf(merge, userId);
      return {
        ...merge,
        mergeId: merge.id,
        side,
        otherAddress: unlessTombstone(other.email) && maskAddress(other.email),
        ownVerified: verifiedAt(merge, side) !== null,
        otherVerified: verifiedAt(merge, opposite(side)) !== null,
        triesLeft: triesPerCode - other.codeTries,
        choices: askedTables(config).map((table) => ({
          ...table,
          keep: merge.choices[table.key] ?? "primary",
        })),
      };
    });
  });
