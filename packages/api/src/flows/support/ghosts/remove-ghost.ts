import { passkeys, sessions, type User } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { discardAccount } from "../../../identity/lifecycle/discard-account";
import { lockAddress } from "../../../identity/accounts/lock-account";
import { addressTarget, audit, userTarget } from "../../../records/audit/audit";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { after, secondsUntil } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { enrolmentGraceMs, findGhostState, type GhostFinding } from "../../../identity/ghosts/ghost-state";
import { requireCompleteRegistry } from "../../../base/tables/registry";
import { awaitHostWriters } from "./await-host-writers";

export async function requireGhostResetEnabled({ flags }: Caller): Promise<void> {
  if (!(await flags.read()).ghost_reset)
    throw new KeyfoldError("not_found", { message: "Ghost reset is switched off." });
}

function refusalFor({ state, credentialCount, createdAt }: GhostFinding, now: Date): KeyfoldError {
  if (state === "healthy")
    return new KeyfoldError("account_healthy", { details: { state, credentialCount } });
  if (state !== "mid_enrollment") return new KeyfoldError("not_ghost", { details: { state } });
  const retryAfterSeconds = secondsUntil(after(createdAt ?? now, enrolmentGraceMs + 1), now);
  return new KeyfoldError("mid_enrollment", { details: { state, retryAfterSeconds } });
}

type RemovedShell = User & { deleted: { passkeysDeleted: number; sessionsDeleted: number } };

/** Locks the address and decides its state. It deletes and returns an empty shell, and refuses any other account. */
export async function removeShell(change: Change, email: string): Promise<RemovedShell | undefined> {
  const { tx, now, config } = change;
  const shell = await lockAddress(change, email);
  const tables = await requireCompleteRegistry(tx, config);
  const finding = await findGhostState(change, tables, email);
  if (finding.state === "ghost_no_users_row") return undefined;
  if (finding.state !== "ghost_empty_shell" || !shell) throw refusalFor(finding, now);

  await awaitHostWriters(tx, tables, shell.id);
  const deleted = {
    passkeysDeleted: await tx.$count(passkeys, eq(passkeys.ownerId, shell.id)),
    sessionsDeleted: await tx.$count(sessions, eq(sessions.ownerId, shell.id)),
  };
  if (!(await discardAccount(change, tables, shell.id)))
    throw refusalFor({ ...finding, state: "needs_recovery" }, now);
  return { ...shell, deleted };
}

/** The guarded delete alone, for a back office that sends its own invitations. Every refusal is `not_ghost`. */
export async function deleteGhost(
  caller: Caller,
  actor: Actor,
  { email, ...given }: { email: string; reason?: string; actorAdminId?: string },
): Promise<{ deletedUserId: string | null }> {
  await requireGhostResetEnabled(caller);
  return transact(caller, actor, async (change) => {
    const shell = await removeShell(change, email).catch((error: unknown) => {
      const isAboutState = error instanceof KeyfoldError && error.details.state;
      throw isAboutState ? new KeyfoldError("not_ghost", { details: error.details }) : error;
    });
    if (shell)
      await audit(change, "account.ghost_reset", userTarget(shell.id), {
        state: "ghost_empty_shell",
        ...shell.deleted,
        ...given,
      });
    else
      await audit(change, "ghost.delete_skipped", addressTarget(change.keyring, email), {
        state: "ghost_no_users_row",
        passkeysDeleted: 0,
        sessionsDeleted: 0,
        ...given,
      });
    return { deletedUserId: shell?.id ?? null };
  });
}
