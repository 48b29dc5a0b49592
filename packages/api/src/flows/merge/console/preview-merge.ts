import { merges, mergeSides, passkeys, type User, users } from "@keyfold/db";
import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { explainFailure, lacksPrivilege } from "../../../base/errors/job-failure";
import { HostDataError } from "@keyfold/host-data/host-data-error";
import type { TablePlan } from "@keyfold/host-data/merge/plan/merge-pair";
import { isoTime } from "../../../base/schemas/outputs";
import { mergePolicies } from "@keyfold/host-data/map/declaration";
import { requireCompleteRegistry } from "../../../base/tables/registry";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import type { Services } from "../../../base/services";
import { type AccountPair, isShown, previewHostData } from "../engine/merge-host-data";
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
  /** Rows, of any account, that come to refer to the row that survives a duplicate. */
  passed: z.number(),
  /** Rows that take values from a duplicate, from `onDuplicate.set`, or from the chosen row. */
  combined: z.number(),
  /** Whether the rows hold no id of an account, and go where their related rows go. */
  follows: z.boolean(),
});

const outcome = z.object({ obstacles: z.array(z.string()), tables: z.array(tablePlan) });

/** Rows that cannot move are an answer to the operator's question, and no failure of the preview. */
async function foresee(
  { db, config, keyring }: Services,
  pair: AccountPair,
): Promise<{ tables: TablePlan[]; obstacles: string[] }> {
  try {
    const plans = await db.transaction((tx) => previewHostData({ tx, config, keyring }, pair));
    return { tables: plans.filter(isShown), obstacles: [] };
  } catch (error) {
    if (lacksPrivilege(error) || error instanceof HostDataError)
      return { tables: [], obstacles: [explainFailure(error)] };
    throw error;
  }
}

/** What the holder has chosen so far, if the two accounts' merge has begun. */
async function readChoices(
  { db }: Services,
  primaryId: string,
  secondaryId: string,
): Promise<AccountPair["choices"]> {
  const [open] = await db
    .select({ choices: merges.choices })
    .from(merges)
    .where(
      and(
        eq(merges.primaryUserId, primaryId),
        eq(merges.secondaryUserId, secondaryId),
        eq(merges.open, true),
      ),
    );
  return open?.choices ?? {};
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
      /** The same, were the holder to choose the secondary's rows wherever asked. Null if that would change nothing. */
      ifSecondaryChosen: outcome.nullable(),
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
    await requireCompleteRegistry(db, config);
    await transact(ctx, ctx.actor, async (change) => {
      for (const side of mergeSides)
        await audit(change, "user.merge_previewed", userTarget(accounts[side].id), { side });
    });

    const choices = await readChoices(ctx, primaryId, secondaryId);
    const { tables, obstacles } = await foresee(ctx, { primaryId, secondaryId, choices });
    const undecided = tables
      .filter(({ key, policy }) => policy === "ask" && choices[key] !== "secondary")
      .filter(({ primaryRows, secondaryRows }) => primaryRows > 0 && secondaryRows > 0)
      .map(({ key }) => [key, "secondary"] as const);
    const otherwise = { primaryId, secondaryId, choices: { ...choices, ...Object.fromEntries(undecided) } };
    const describe = async (user: User) => ({
      ...user,
      passkeyCount: await db.$count(passkeys, eq(passkeys.ownerId, user.id)),
    });
    return {
      primary: await describe(accounts.primary),
      secondary: await describe(accounts.secondary),
      obstacles: [...(await findObstacles(db, accounts, clock.now())), ...obstacles],
      tables,
      ifSecondaryChosen: undecided.length > 0 ? await foresee(ctx, otherwise) : null,
    };
  });
