import type { MergeSide } from "@keyfold/db";
import { z } from "zod";
import { type Actor, type Change, transact } from "../../base/change";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { requireAuthEnabled } from "../../identity/guards/kill-switch";
import { customerRealm, operatorRealm, type Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { findSession, type LiveSession, presentedCredential } from "../../identity/sessions/find-session";
import { requireStillLive } from "../../identity/sessions/session-store";
import { requireStepUp } from "../../identity/sessions/step-up";
import { authenticate, requireListener } from "../../identity/guards/authenticate";
import { baseProcedure } from "../../identity/guards/base";
import { mergeTarget } from "../../identity/merges/merge-audit";
import { audit } from "../../records/audit/audit";
import { findMerge, loadMerge, type LockedMerge, lockMerge, sideOf } from "./merge-store";

/** Postgres reads an id in either case, and the code compares ids as text. */
export const idInput = z.guid().toLowerCase();

/** The kill switch leaves these open: a hold runs out meanwhile, and its holders must be able to object. */
export const linkProcedure = baseProcedure.use(({ ctx, next }) => {
  requireListener(ctx, customerRealm);
  return next();
});

/** Records a call to `merge.verify` that was turned away before its code was tried. */
export async function auditRefusedProof(
  ctx: Context,
  actor: Actor,
  mergeId: string | undefined,
  { reason, details }: KeyfoldError,
): Promise<void> {
  const context = { cause: reason, state: details.state };
  const target = mergeId && (await findMerge(ctx.db, mergeId)) ? mergeTarget(mergeId) : null;
  await transact(ctx, actor, (change) => audit(change, "merge.verification_refused", target, context));
}

/** A customer who has stepped up. An operator is told 403 on either listener, unless also signed in as a customer. */
export const provingProcedure = baseProcedure
  .meta({ guard: "customer" })
  .use(async ({ ctx, type, getRawInput, next }) => {
    const sessionIn = (realm: Realm) => findSession(ctx, realm, presentedCredential(ctx, realm));
    const operator = await sessionIn(operatorRealm);
    if (operator && !(await sessionIn(customerRealm))) {
      const error = new KeyfoldError("forbidden", {
        message: "Only the holder of an account can enter a merge code.",
      });
      const mergeId = z.object({ mergeId: idInput }).safeParse(await getRawInput()).data?.mergeId;
      await auditRefusedProof(ctx, { type: "operator", id: operator.owner.id }, mergeId, error);
      throw error;
    }

    requireListener(ctx, customerRealm);
    await requireAuthEnabled(ctx);
    const signedIn = { realm: customerRealm, session: await authenticate(ctx, customerRealm, type) };
    requireStepUp({ ...ctx, ...signedIn });
    return next({ ctx: signedIn });
  });

/** A change by the signed-in holder of one of the merge's accounts. */
export async function changeAsHolder<Result>(
  ctx: Context & { session: LiveSession },
  mergeId: string,
  work: (change: Change, locked: LockedMerge, side: MergeSide) => Promise<Result>,
): Promise<Result> {
  const userId = ctx.session.owner.id;
  // A stranger is turned away before anything is locked.
  sideOf((await loadMerge(ctx.db, mergeId)).merge, userId);
  return transact(ctx, { type: "customer", id: userId }, async (change) => {
    const locked = await lockMerge(change, mergeId);
    await requireStillLive(change, customerRealm, ctx.session);
    return work(change, locked, sideOf(locked.merge, userId));
  });
}
