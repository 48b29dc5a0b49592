import { type ServiceKey, serviceKeys, type ServiceScope } from "@keyfold/db";
import { and, eq, isNull } from "drizzle-orm";
import { audit } from "../../records/audit/audit";
import { type Actor, transact } from "../../base/change";
import { after, minuteMs } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { sha256 } from "../../base/keys/keyring";
import { customerRealm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { presentedCredential } from "../sessions/find-session";
import { requireListener } from "./authenticate";
import { baseProcedure } from "./base";

const noteUseEveryMs = minuteMs;

/** Nothing is cached, so a revocation holds from the next call on every instance. */
async function authenticateKey(ctx: Context): Promise<ServiceKey> {
  const credential = presentedCredential(ctx, customerRealm);
  if (credential?.carrier !== "bearer") throw new KeyfoldError("invalid_service_key");
  const [key] = await ctx.db
    .select()
    .from(serviceKeys)
    .where(and(eq(serviceKeys.hash, sha256(credential.token)), isNull(serviceKeys.revokedAt)));
  if (!key) throw new KeyfoldError("invalid_service_key");

  const now = ctx.clock.now();
  if (!key.lastUsedAt || after(key.lastUsedAt, noteUseEveryMs) <= now)
    await ctx.db.update(serviceKeys).set({ lastUsedAt: now }).where(eq(serviceKeys.id, key.id));
  return key;
}

const keyedProcedure = baseProcedure.use(async ({ ctx, next }) => {
  requireListener(ctx, customerRealm);
  const { id, scopes } = await authenticateKey(ctx);
  const actor: Actor = { type: "service", id };
  return next({ ctx: { actor, scopes } });
});

/** A refusal is audited, although the call fails. */
export async function requireScope(
  ctx: Context & { actor: Actor; scopes: ServiceScope[] },
  scope: ServiceScope,
  procedure: string,
): Promise<void> {
  if (ctx.scopes.includes(scope)) return;
  await transact(ctx, ctx.actor, (change) => audit(change, "service_key.denied", null, { procedure, scope }));
  throw new KeyfoldError("scope_required", { message: `This service key lacks the scope ${scope}.` });
}

/** For a host app whose key has the scope. */
export function serviceProcedure(scope: ServiceScope): typeof keyedProcedure {
  return keyedProcedure.meta({ guard: `service:${scope}` }).use(async ({ ctx, path, next }) => {
    await requireScope(ctx, scope, path);
    return next();
  });
}
