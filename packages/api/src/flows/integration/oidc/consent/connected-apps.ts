import { oidcGrants, sessions } from "@keyfold/db";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { KeyfoldError } from "../../../../base/errors/keyfold-error";
import { noInput } from "../../../../base/schemas/inputs";
import { acknowledged, isoTime, ok } from "../../../../base/schemas/outputs";
import { customerProcedure } from "../../../../identity/guards/customer-procedures";
import { endGrants, endOfflineGrants } from "../../../../identity/sessions/end-grants";
import { changeOwnAccount } from "../../../../identity/sessions/session-store";
import { audit, userTarget } from "../../../../records/audit/audit";
import { clientIdShape } from "../clients/client-store";
import { scopes } from "../clients/scopes";
import { findLiveGrants, type LiveGrant } from "../grants/grant-store";

const connectedApp = z.object({
  /** The client's id. */
  id: z.string(),
  name: z.string(),
  selfRegistered: z.boolean(),
  scopes: z.array(z.enum(scopes)),
  resources: z.array(z.string()),
  connectedAt: isoTime,
  lastUsedAt: isoTime,
  /** Until when it stays signed in by itself. Null if its access ends with the person's sessions. */
  offlineUntil: isoTime.nullable(),
});

const ownedBy = (userId: string): SQL => sql`${oidcGrants.id} in (
  select own.id from ${oidcGrants} as own where own.user_id = ${userId}
  union select own.id from ${oidcGrants} as own join ${sessions} as held on held.id = own.session_id
  where held.user_id = ${userId})`;

/** One app's grants, of which each sign-in makes one. */
function summarize(first: LiveGrant, grants: LiveGrant[]): z.input<typeof connectedApp> {
  const times = (pick: (grant: LiveGrant) => Date | null): Date[] =>
    grants.flatMap((grant) => pick(grant) ?? []).sort((one, other) => one.getTime() - other.getTime());
  return {
    id: first.clientId,
    name: first.clientName,
    selfRegistered: first.selfRegistered,
    scopes: scopes.filter((scope) => grants.some((grant) => grant.scope.split(" ").includes(scope))),
    resources: [...new Set(grants.flatMap(({ resource }) => resource ?? []))],
    connectedAt: times(({ createdAt }) => createdAt)[0] ?? first.createdAt,
    lastUsedAt: times(({ createdAt, refreshedAt }) => refreshedAt ?? createdAt).at(-1) ?? first.createdAt,
    offlineUntil: times(({ offlineUntil }) => offlineUntil).at(-1) ?? null,
  };
}

export const listConnectedApps = customerProcedure
  .input(noInput)
  .output(z.array(connectedApp))
  .query(async ({ ctx }) => {
    const grants = await findLiveGrants(ctx, ownedBy(ctx.session.owner.id));
    return [...new Map(grants.map((grant) => [grant.clientId, grant])).values()]
      .map((one) =>
        summarize(
          one,
          grants.filter(({ clientId }) => clientId === one.clientId),
        ),
      )
      .sort((one, other) => other.lastUsedAt.getTime() - one.lastUsedAt.getTime());
  });

/** Ends every grant that the app holds for the account, on every device. */
export const disconnectApp = customerProcedure
  .input(z.object({ id: z.string().regex(clientIdShape, "must be a client's id") }))
  .output(acknowledged)
  .mutation(({ ctx, input: { id: clientId } }) =>
    changeOwnAccount(ctx, async (change) => {
      const userId = ctx.session.owner.id;
      const ofApp = eq(oidcGrants.clientId, clientId);
      const grants = await change.tx.$count(oidcGrants, and(ofApp, ownedBy(userId)));
      if (grants === 0) throw new KeyfoldError("not_found");
      await endOfflineGrants(change, and(ofApp, eq(oidcGrants.userId, userId)));
      await endGrants(change, and(ofApp, eq(sessions.ownerId, userId)));
      await audit(change, "oidc.disconnected", userTarget(userId), { clientId, grants });
      return ok;
    }),
  );
