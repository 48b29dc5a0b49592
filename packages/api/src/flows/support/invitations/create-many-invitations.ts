import { invitations, users } from "@keyfold/db";
import { and, inArray } from "drizzle-orm";
import { z } from "zod";
import { reserveAddresses } from "../../../identity/accounts/lock-account";
import { isReplaceable } from "../../../identity/lifecycle/unverified-sign-up";
import { audit } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { inInvitationState } from "../../../identity/invitations/invitation-state";
import { tombstoneAddress } from "../../../identity/accounts/tombstone-address";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { invite, invitee } from "./create-invitation";
import { findReservations } from "../../../identity/accounts/reserved-addresses";

const outcomes = ["invited", "invalid", "duplicate", "has_account", "already_invited"] as const;
type Outcome = (typeof outcomes)[number];

async function findObstacles({ tx, now, keyring }: Change, emails: string[]): Promise<Map<string, Outcome>> {
  const pending = await tx
    .select({ email: invitations.email })
    .from(invitations)
    .where(and(inArray(invitations.email, emails), inInvitationState("pending", now)));
  const buried = new Map(emails.map((email) => [tombstoneAddress(keyring, email), email]));
  const holders = await tx
    .select()
    .from(users)
    .where(inArray(users.email, [...emails, ...buried.keys()]));
  const reserved = await findReservations(tx, emails, now);
  return new Map<string, Outcome>([
    ...pending.map(({ email }) => [email, "already_invited"] as const),
    ...[...reserved.keys()].map((email) => [email, "has_account"] as const),
    ...holders
      .filter((user) => !isReplaceable(user))
      .map(({ email }) => [buried.get(email) ?? email, "has_account"] as const),
  ]);
}

/** Each row is judged alone, and a live invitation is left be, so a list can be sent again after a failure. */
export const createManyInvitations = operatorProcedure("customers:invite")
  .input(
    z.object({
      people: z
        .array(z.object({ email: z.string(), name: z.string().optional(), language: z.string().optional() }))
        .min(1)
        .max(100),
      /** Reports what would happen, and invites nobody. */
      dryRun: z.boolean().default(false),
    }),
  )
  .output(
    z.object({
      /** One for each of `people`, in order. */
      results: z.array(
        z.object({ email: z.string().nullable(), outcome: z.enum(outcomes), problem: z.string().optional() }),
      ),
      auditId: z.number(),
    }),
  )
  .mutation(({ ctx, input: { people, dryRun } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const rows = people.map((person) => invitee.safeParse(person));
      const emails = rows.flatMap(({ data }) => data?.email ?? []);
      // Locking their accounts too would hold up those sign-ins, and could deadlock with a merge or a change of address.
      if (!dryRun) await reserveAddresses(change, emails);
      const obstacles = await findObstacles(change, emails);

      const results = [];
      for (const { data, error } of rows) {
        if (!data) {
          const problem = error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`).join("; ");
          results.push({ email: null, outcome: "invalid" as const, problem });
          continue;
        }
        const outcome = obstacles.get(data.email) ?? "invited";
        obstacles.set(data.email, "duplicate");
        if (outcome === "invited" && !dryRun) await invite(change, data);
        results.push({ email: data.email, outcome });
      }

      const invited = results.filter(({ outcome }) => outcome === "invited").length;
      const action = dryRun ? "invitation.list_checked" : "invitation.list_sent";
      return { results, auditId: await audit(change, action, null, { rows: rows.length, invited }) };
    }),
  );
