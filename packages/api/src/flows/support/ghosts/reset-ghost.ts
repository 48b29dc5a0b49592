import { type Invitation, invitations, type Token, tokens, users } from "@keyfold/db";
import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { audit, type Target, userTarget } from "../../../records/audit/audit";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { after, minuteMs } from "../../../base/durations";
import { classifyError } from "../../../base/errors/classify-error";
import { describeError } from "../../../base/errors/describe-error";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import {
  findUnaccepted,
  invitationTarget,
  openInvitation,
  replaceInvitationLink,
} from "../../../identity/invitations/invitation-store";
import { mailLink } from "../../../records/mail/queue-mail";
import { holdsAddress } from "../../../identity/accounts/tombstone-address";
import { emailAddress } from "../../../base/schemas/email";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { isoTime } from "../../../base/schemas/outputs";
import { isActive } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { removeShell, requireGhostResetEnabled } from "./remove-ghost";

const repeatWithinMs = minuteMs;

interface GhostReset {
  resetAt: Date;
  newTokenId: string;
  emailSentTo: string;
  actorId: string | null;
  auditId: number;
}

async function findTarget({ db, keyring }: Caller, email: string): Promise<Target> {
  // One snapshot: an acceptance turns the invitation into an account, and another reset does the reverse.
  const { invitation, user } = await db.transaction(
    async (tx) => ({
      invitation: await findUnaccepted(tx, email),
      user: (await tx.select({ id: users.id }).from(users).where(holdsAddress(keyring, email)))[0],
    }),
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
  if (user) return userTarget(user.id);
  if (invitation) return invitationTarget(invitation.id);
  throw new KeyfoldError("not_found", { message: "This address has neither an invitation nor an account." });
}

async function justMinted({ tx, now }: Change, { resetTokenId }: Invitation): Promise<Token | undefined> {
  if (!resetTokenId) return undefined;
  const [token] = await tx
    .select()
    .from(tokens)
    .where(and(eq(tokens.id, resetTokenId), gt(tokens.issuedAt, after(now, -repeatWithinMs)), isActive(now)));
  return token;
}

async function startAfresh(
  change: Change,
  email: string,
  target: Target,
): Promise<{ token: Token; repeat: boolean }> {
  const shell = await removeShell(change, email);
  const invitation = await openInvitation(change, {
    email,
    name: shell?.displayName,
    language: shell?.language ?? undefined,
    externalId: shell?.externalId ?? undefined,
  });
  const minted = shell ? undefined : await justMinted(change, invitation);
  if (minted) {
    await mailLink(change, "invitation", minted);
    return { token: minted, repeat: true };
  }

  await audit(change, "account.ghost_reset", shell ? userTarget(shell.id) : target, {
    state: shell ? "ghost_empty_shell" : "ghost_no_users_row",
    invitationId: invitation.id,
    ...shell?.deleted,
  });
  const token = await replaceInvitationLink(change, invitation);
  await change.tx
    .update(invitations)
    .set({ resetTokenId: token.id })
    .where(eq(invitations.id, invitation.id));
  return { token, repeat: false };
}

async function resetGhost(
  caller: Caller,
  actor: Actor,
  { email, reason }: { email: string; reason?: string },
): Promise<GhostReset> {
  await requireGhostResetEnabled(caller);
  const target = await findTarget(caller, email);
  // Committed by itself, so that the attempt is on record whatever becomes of it.
  const initiatedId = await transact(caller, actor, (change) =>
    audit(change, "console.ghost_reset.initiated", target, { reason }),
  );

  try {
    return await transact(caller, actor, async (change) => {
      const { token, repeat } = await startAfresh(change, email, target);
      const facts = { initiatedId, tokenId: token.id, invitationId: token.invitationId, repeat, reason };
      const auditId = await audit(change, "console.ghost_reset.completed", target, facts);
      const actorId = actor.id ?? null;
      return { resetAt: token.issuedAt, newTokenId: token.id, emailSentTo: email, actorId, auditId };
    });
  } catch (error) {
    const { reason: cause, details } = classifyError(error);
    await transact(caller, actor, (change) =>
      audit(change, "console.ghost_reset.failed", target, { initiatedId, cause, state: details.state }),
    ).catch((failure: unknown) =>
      caller.log.error({ initiatedId, error: describeError(failure) }, "failed ghost reset not audited"),
    );
    throw error;
  }
}

export const resetGhostProcedure = operatorProcedure("customers:ghost-reset")
  .input(z.object({ email: emailAddress, reason: operatorReason.optional() }))
  .output(
    z.object({
      resetAt: isoTime,
      newTokenId: z.string(),
      emailSentTo: z.string(),
      actorId: z.string().nullable(),
      auditId: z.number(),
    }),
  )
  .mutation(({ ctx, input }) => resetGhost(ctx, ctx.actor, input));
