import { mergeSides, passkeys, type User, users } from "@keyfold/db";
import { eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { explainFailure, lacksPrivilege } from "../../../base/errors/job-failure";
import { HostDataError } from "@keyfold/host-data/host-data-error";
import type { TablePlan } from "@keyfold/host-data/merge/merge-pair";
import { previewRows } from "@keyfold/host-data/merge/preview-rows";
import { isoTime } from "../../../base/schemas/outputs";
import { mergePolicies } from "@keyfold/host-data/map/declaration";
import { requireCompleteRegistry } from "../../../base/tables/registry";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { findObstacles } from "../find-obstacles";
import { bySide } from "../merge-store";
import { accountPair, accountView } from "./schemas";

const previewedAccount = accountView.extend({ createdAt: isoTime, passkeyCount: z.number() });

const tablePlan = z.object({
  key: z.string(),
  table: z.string(),
  label: z.string(),
  policy: z.enum(mergePolicies),
  primaryRows: z.number(),
  secondaryRows: z.number(),
  moved: z.number(),
  setAside: z.number(),
});

/** Rows that cannot move are an answer to the operator's question, and no failure of the preview. */
function asObstacle(error: unknown): { plans: TablePlan[]; obstacles: string[] } {
  if (lacksPrivilege(error) || (error instanceof HostDataError && error.reason === "rows_not_movable"))
    return { plans: [], obstacles: [explainFailure(error)] };
  throw error;
}

export const previewMerge = operatorProcedure("merges:read")
  .input(accountPair)
  .output(
    z.object({
      primary: previewedAccount,
      secondary: previewedAccount,
      /** Why the merge would be refused, or would fail. Empty if nothing stands in its way. */
      obstacles: z.array(z.string()),
      tables: z.array(tablePlan),
    }),
  )
  .query(async ({ ctx, input }) => {
    const { db, clock, config } = ctx;
    const { primaryUserId: primaryId, secondaryUserId: secondaryId } = input;
    const found = await db
      .select()
      .from(users)
      .where(inArray(users.id, [primaryId, secondaryId]));
    const accounts = bySide(input, found, ({ id }) => id);
    const tables = await requireCompleteRegistry(db, config);
    await transact(ctx, ctx.actor, async (change) => {
      for (const side of mergeSides)
        await audit(change, "user.merge_previewed", userTarget(accounts[side].id), { side });
    });

    const { plans, obstacles } = await previewRows(db, tables, { primaryId, secondaryId, choices: {} }).then(
      (found) => ({ plans: found, obstacles: [] }),
      asObstacle,
    );
    const describe = async (user: User) => ({
      ...user,
      passkeyCount: await db.$count(passkeys, eq(passkeys.ownerId, user.id)),
    });
    return {
      primary: await describe(accounts.primary),
      secondary: await describe(accounts.secondary),
      obstacles: [...(await findObstacles(db, accounts, clock.now())), ...obstacles],
      tables: plans.filter(({ own, policy }) => !own || policy !== "stay"),
    };
  });
