import { type Operator, operators } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { type Actor, type Caller, type Change, commandLine, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { permissionsOf } from "../../../identity/guards/permissions";
import { takeLock } from "../../../base/queries/locks";
import { operatorRealm } from "../../../base/realms";
import type { LiveSession } from "../../../identity/sessions/find-session";
import { requireStillLive } from "../../../identity/sessions/session-store";

/** A superadmin's request, or the bare services of a command on the server. */
export type TeamCaller = Caller & { actor?: Actor; session?: LiveSession };

async function requireStillInCharge(change: Change, session: LiveSession): Promise<void> {
  await requireStillLive(change, operatorRealm, session);
  const [caller] = await change.tx.select().from(operators).where(eq(operators.id, session.owner.id));
  if (!caller || !permissionsOf(caller.role).includes("team:manage")) throw new KeyfoldError("forbidden");
}

/** Changes to the team take turns, and whoever lost their standing while they waited changes nothing. */
export function changeTeam<Result>(
  caller: TeamCaller,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  return transact(caller, caller.actor ?? commandLine, async (change) => {
    await takeLock(change.tx, "team");
    if (caller.session) await requireStillInCharge(change, caller.session);
    return work(change);
  });
}

export function changeOperator<Result>(
  caller: TeamCaller,
  operatorId: string,
  work: (change: Change, operator: Operator) => Promise<Result>,
): Promise<Result> {
  return changeTeam(caller, async (change) => {
    const [operator] = await change.tx
      .select()
      .from(operators)
      .where(eq(operators.id, operatorId))
      .for("no key update");
    if (!operator) throw new KeyfoldError("not_found", { message: "There is no such operator." });
    return work(change, operator);
  });
}
