import { operators, type Token, tokens } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { audit, operatorTarget } from "../../../records/audit/audit";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { clearLockout } from "../../../identity/limits/lockouts";
import { mailLink } from "../../../records/mail/queue-mail";
import { removePasskeys } from "../../../identity/passkeys/passkey-store";
import { operatorRealm } from "../../../base/realms";
import { nameFromAddress } from "../../../base/schemas/email";
import { isoTime } from "../../../base/schemas/outputs";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { changeOperator, changeTeam, type TeamCaller } from "./change-team";
import { type InviteInput, inviteInput, type OperatorInput, operatorInput } from "./inputs";

export interface Invited {
  operatorId: string;
  token: Token;
  auditId: number;
}

const purpose = "operator_enrollment";

export function invite(caller: TeamCaller, { email, role, displayName }: InviteInput): Promise<Invited> {
  return changeTeam(caller, async (change) => {
    const name = displayName ?? nameFromAddress(email);
    const [operator] = await change.tx
      .insert(operators)
      .values({ email, role, displayName: name, createdAt: change.now })
      .onConflictDoNothing()
      .returning();
    if (!operator) throw new KeyfoldError("operator_exists", { details: { field: "email" } });

    const token = await issueToken(change, { purpose, operatorId: operator.id, sentTo: email });
    await mailLink(change, "operator_invitation", token, { role });
    const facts = { role, tokenId: token.id };
    const auditId = await audit(change, "operator.invite", operatorTarget(operator.id), facts);
    return { operatorId: operator.id, token, auditId };
  });
}

/** A lost passkey may be in other hands, so it stops working now rather than when the new link is used. */
export function reinvite(caller: TeamCaller, { operatorId, reason }: OperatorInput): Promise<Invited> {
  return changeOperator(caller, operatorId, async (change, { id, email, role, status, enrolledAt }) => {
    if (id === change.actor.id) throw new KeyfoldError("own_access");
    if (status !== "active") throw new KeyfoldError("operator_disabled");

    const sessionsRevoked = await revokeSessions(change, operatorRealm, id);
    const passkeysRemoved = (await removePasskeys(change, operatorRealm, id)).length;
    await clearLockout(change, operatorRealm, id);
    await revokeTokens(change, eq(tokens.operatorId, id));
    const token = await issueToken(change, { purpose, operatorId: id, sentTo: email });
    if (enrolledAt) await mailLink(change, "operator_access_reset", token);
    else await mailLink(change, "operator_invitation", token, { role });

    const facts = { reason, passkeysRemoved, sessionsRevoked, tokenId: token.id };
    const auditId = await audit(change, "operator.reinvite", operatorTarget(id), facts);
    return { operatorId: id, token, auditId };
  });
}

// The link goes to the mailbox alone, or one superadmin could act under another operator's name.
const invitation = z.object({ operatorId: z.string(), expiresAt: isoTime, auditId: z.number() });
const withoutLink = ({ token, ...rest }: Invited) => ({ ...rest, expiresAt: token.expiresAt });

export const inviteOperator = operatorProcedure("team:manage")
  .input(inviteInput)
  .output(invitation)
  .mutation(async ({ ctx, input }) => withoutLink(await invite(ctx, input)));

export const reinviteOperator = operatorProcedure("team:manage")
  .input(operatorInput)
  .output(invitation)
  .mutation(async ({ ctx, input }) => withoutLink(await reinvite(ctx, input)));
