import { z } from "zod";
import { addressTarget, audit, userTarget } from "../../../records/audit/audit";
import { type Actor, type Caller, transact } from "../../../base/change";
import { findGhostState, type GhostFinding, ghostStates } from "../../../identity/ghosts/ghost-state";
import { findUnaccepted } from "../../../identity/invitations/invitation-store";
import { emailAddress } from "../../../base/schemas/email";
import { isoTime } from "../../../base/schemas/outputs";
import { readRegistry } from "../../../base/tables/registry";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

export const ghostCheckOutput = z.object({
  state: z.enum(ghostStates),
  userId: z.string().nullable(),
  credentialCount: z.number(),
  activeSessionCount: z.number(),
  createdAt: isoTime.nullable(),
  /** Whether the address has an invitation that is not accepted. */
  invited: z.boolean(),
  /** A table that the state could not take into account. A reset refuses while there is one. */
  undeclaredTable: z.string().nullable(),
});

export function checkGhost(
  caller: Caller,
  actor: Actor,
  { email }: { email: string },
): Promise<GhostFinding & { invited: boolean; undeclaredTable: string | null }> {
  return transact(caller, actor, async (change) => {
    const { tx, config, keyring } = change;
    const { tables, problems } = await readRegistry(tx, config);
    const finding = await findGhostState(change, tables, email);
    const target = finding.userId ? userTarget(finding.userId) : addressTarget(keyring, email);
    await audit(change, "ghost.checked", target, { state: finding.state });
    return {
      ...finding,
      invited: (await findUnaccepted(tx, email)) !== undefined,
      undeclaredTable: problems[0]?.table ?? null,
    };
  });
}

export const checkGhostProcedure = operatorProcedure("customers:read")
  .input(z.object({ email: emailAddress }))
  .output(ghostCheckOutput.extend({ resetEnabled: z.boolean() }))
  .query(async ({ ctx, input }) => ({
    ...(await checkGhost(ctx, ctx.actor, input)),
    resetEnabled: (await ctx.flags.read()).ghost_reset,
  }));
