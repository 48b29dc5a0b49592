import { audit } from "../../records/audit/audit";
import { type Actor, type Caller, transact } from "../../base/change";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { type Permission, permissionsOf } from "./permissions";
import { operatorRealm } from "../../base/realms";
import type { LiveSession } from "../sessions/find-session";
import { requireStepUp } from "../sessions/step-up";
import { authenticate, requireListener } from "./authenticate";
import { baseProcedure } from "./base";

/** Open to anyone on the console's listener. The kill switch does not reach it. */
export const consoleProcedure = baseProcedure.use(({ ctx, next }) => {
  requireListener(ctx, operatorRealm);
  return next({ ctx: { realm: operatorRealm } });
});

/** For what any operator may do with their own session. */
export const signedInOperatorProcedure = consoleProcedure
  .meta({ guard: "operator" })
  .use(async ({ ctx, type, next }) => {
    const session = await authenticate(ctx, ctx.realm, type);
    const actor: Actor = { type: "operator", id: session.owner.id };
    return next({ ctx: { session, actor } });
  });

/** A refusal is audited, although the call fails. */
export async function requirePermission(
  ctx: Caller & { actor: Actor; session: LiveSession },
  permission: Permission,
  procedure: string,
): Promise<void> {
  if (permissionsOf(ctx.session.owner.role).includes(permission)) return;
  await transact(ctx, ctx.actor, (change) =>
    audit(change, "operator.denied", null, { procedure, permission }),
  );
  throw new KeyfoldError("forbidden");
}

/** Needs the named permission and, for a change, a passkey assertion from the last five minutes. */
export function operatorProcedure(permission: Permission): typeof signedInOperatorProcedure {
  return signedInOperatorProcedure.meta({ guard: permission }).use(async ({ ctx, type, path, next }) => {
    await requirePermission(ctx, permission, path);
    if (type === "mutation") requireStepUp(ctx);
    return next();
  });
}
