import { randomUUID } from "node:crypto";
import { type OidcClient, oidcTokens } from "@keyfold/db";
import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import type { Change } from "../../../../base/change";
import { KeyfoldError } from "../../../../base/errors/keyfold-error";
import { customerProcedure } from "../../../../identity/guards/customer-procedures";
import { countCall, limitClient } from "../../../../identity/limits/rate-limits";
import type { LiveSession } from "../../../../identity/sessions/find-session";
import { changeOwnAccount } from "../../../../identity/sessions/session-store";
import { audit, userTarget } from "../../../../records/audit/audit";
import { isAdmitted } from "../../groups/group-store";
import { findClient } from "../clients/client-store";
import { grantedScopes } from "../clients/scopes";
import { hashUserCode, normalizeUserCode } from "../grants/device-codes";
import { openGrant } from "../grants/grant-store";
import { signInFacts } from "../grants/sign-in-facts";
import { appRequest, describeRequest } from "./app-request";

interface Waiting {
  hash: Buffer;
  client: OidcClient;
  /** As oidc-provider stored it. */
  payload: { params: { scope?: string; resource?: string; nonce?: string } };
}

const typedCode = z.object({ userCode: z.string().max(50) });

/** Codes are short, so tries are counted. An API token lasts minutes, and must not buy a grant that lasts longer. */
const deviceProcedure = customerProcedure.use(async ({ ctx, next }) => {
  if (ctx.session.carrier !== "cookie") throw new KeyfoldError("forbidden");
  await limitClient(ctx, "oidc-user-code");
  await countCall(ctx, `oidc-user-code ${ctx.session.owner.id}`, ctx.config.limits.perAddress);
  return next();
});

async function lockWaiting({ tx, now, keyring }: Change, userCode: string): Promise<Waiting> {
  const [row] = await tx
    .select({ hash: oidcTokens.hash, payload: oidcTokens.payload, clientId: oidcTokens.clientId })
    .from(oidcTokens)
    .where(and(eq(oidcTokens.userCodeHash, hashUserCode(keyring, userCode)), gt(oidcTokens.expiresAt, now)))
    .for("update");
  const client = row && (await findClient(tx, row.clientId ?? ""));
  if (!row || !client) throw new KeyfoldError("invalid_device_code");
  return { hash: row.hash, client, payload: JSON.parse(row.payload) as Waiting["payload"] };
}

/** Leaves the outcome for the device's next poll, and spends the short code. */
async function settle(
  { tx }: Change,
  { hash, payload }: Waiting,
  outcome: object,
  grantId?: string,
): Promise<void> {
  await tx
    .update(oidcTokens)
    .set({ payload: JSON.stringify({ ...payload, ...outcome, grantId }), grantId, userCodeHash: null })
    .where(eq(oidcTokens.hash, hash));
}

async function refuse(
  change: Change,
  waiting: Waiting,
  userId: string,
  errorDescription: string,
): Promise<void> {
  await settle(change, waiting, { error: "access_denied", errorDescription });
  await audit(change, "oidc.device_refused", userTarget(userId), { clientId: waiting.client.id });
}

const outsider = "the account is not in a group that may use this app";

async function approve(change: Change, waiting: Waiting, session: LiveSession): Promise<void> {
  const { client, payload } = waiting;
  const { resource, nonce } = payload.params;
  const scope = grantedScopes(client, payload.params.scope).join(" ");
  const [id, userId, sessionId] = [randomUUID(), session.owner.id, session.id];
  if (!(await openGrant(change, { id, client, sessionId, userId, scope, resource: resource ?? null })))
    throw new KeyfoldError("unauthenticated");
  const facts = { accountId: userId, sessionUid: sessionId, sid: sessionId, scope, resource, nonce };
  await settle(change, waiting, { ...facts, ...signInFacts(session) }, id);
}

/** If the app does not admit the person, the device is told at once, since there is nothing to ask. */
export const inspectDevice = deviceProcedure
  .input(typedCode)
  .output(appRequest.extend({ userCode: z.string() }))
  .mutation(({ ctx, input: { userCode } }) =>
    changeOwnAccount(ctx, async (change) => {
      const waiting = await lockWaiting(change, userCode);
      const { scope, resource = null } = waiting.payload.params;
      const scopes = grantedScopes(waiting.client, scope);
      const request = await describeRequest(change.tx, ctx.session, waiting.client, { scopes, resource });
      if (!request.admitted) await refuse(change, waiting, ctx.session.owner.id, outsider);
      return { ...request, userCode: normalizeUserCode(userCode).replace(/^.{4}/, "$&-") };
    }),
  );

export const answerDevice = deviceProcedure
  .input(typedCode.extend({ allow: z.boolean() }))
  .output(z.object({ allowed: z.boolean() }))
  .mutation(({ ctx, input: { userCode, allow } }) =>
    changeOwnAccount(ctx, async (change) => {
      const { owner } = ctx.session;
      const waiting = await lockWaiting(change, userCode);
      const allowed = allow && isAdmitted(waiting.client.groups, owner.groups);
      if (allowed) await approve(change, waiting, ctx.session);
      else await refuse(change, waiting, owner.id, allow ? outsider : "the person did not allow it");
      return { allowed };
    }),
  );
