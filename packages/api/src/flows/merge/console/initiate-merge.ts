import { randomUUID } from "node:crypto";
import { type Merge, mergeParties, mergeRequests, merges, mergeSides } from "@keyfold/db";
import { and, eq, gt, inArray } from "drizzle-orm";
import { z } from "zod";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { after, dayMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { takeLock } from "../../../base/queries/locks";
import { actingOperator, mergeTarget } from "../../../identity/merges/merge-audit";
import { audited } from "../../../base/schemas/outputs";
import { lineOfText } from "../../../base/schemas/text";
import { requireCompleteRegistry } from "../../../base/tables/registry";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { findObstacles } from "../find-obstacles";
import { codeDeadlines, usualMergesPerDay } from "../merge-limits";
import { sendCode } from "../merge-mail";
import { bySide, loadMerge, lockAccounts } from "../merge-store";
import { accountPair } from "./schemas";

async function alertIfUnusual(change: Change, { id, ticket, initiatedBy }: Merge): Promise<void> {
  const { tx, now, config } = change;
  const pattern = config.merge.ticketPattern;
  if (pattern !== undefined && !new RegExp(`^(?:${pattern})$`).test(ticket))
    await raiseAlert(change, "merge_odd_ticket", mergeTarget(id));

  // Merges that begin at the same moment must see each other.
  await takeLock(tx, `merges-by:${initiatedBy}`);
  const started = await tx.$count(
    merges,
    and(eq(merges.initiatedBy, initiatedBy), gt(merges.createdAt, after(now, -dayMs))),
  );
  if (started > usualMergesPerDay)
    await raiseAlert(change, "many_merges_by_operator", { type: "operator", id: initiatedBy }, { started });
}

export const initiateMerge = operatorProcedure("customers:merge:initiate")
  .input(accountPair.safeExtend({ ticket: lineOfText(100) }))
  .output(audited.extend({ mergeId: z.string() }))
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now, config } = change;
      const locked = await lockAccounts(change, [input.primaryUserId, input.secondaryUserId]);
      const accounts = bySide(input, locked, ({ id }) => id);
      const obstacles = await findObstacles(tx, accounts, now);
      if (obstacles.length > 0) throw new KeyfoldError("not_mergeable", { message: obstacles.join(" ") });
      await requireCompleteRegistry(tx, config);

      const mergeId = randomUUID();
      const initiatedBy = ctx.session.owner.id;
      await tx
        .insert(merges)
        .values({ id: mergeId, ...input, initiatedBy, createdAt: now, ...codeDeadlines(change) });
      await tx.insert(mergeParties).values(locked.map(({ id, email }) => ({ mergeId, userId: id, email })));
      await tx
        .delete(mergeRequests)
        .where(inArray(mergeRequests.userId, [input.primaryUserId, input.secondaryUserId]));
      const loaded = await loadMerge(tx, mergeId);
      for (const side of mergeSides) await sendCode(change, loaded, side);

      const auditId = await audit(change, "merge.initiated", mergeTarget(mergeId), {
        operator: actingOperator(change),
        ...input,
      });
      await alertIfUnusual(change, loaded.merge);
      return { mergeId, auditId };
    }),
  );
