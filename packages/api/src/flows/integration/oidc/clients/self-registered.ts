import { oidcClients, oidcGrants } from "@keyfold/db";
import { and, eq, isNull, lte, or, sql } from "drizzle-orm";
import { anonymous, transact } from "../../../../base/change";
import { deleteInBatches } from "../../../../base/delete-in-batches";
import { after, dayMs } from "../../../../base/durations";
import { KeyfoldError } from "../../../../base/errors/keyfold-error";
import { sha256 } from "../../../../base/keys/keyring";
import type { Context } from "../../../../base/request/context";
import type { Services } from "../../../../base/services";
import { limitClient } from "../../../../identity/limits/rate-limits";
import { audit } from "../../../../records/audit/audit";
import { clientTarget, describeRules } from "./change-clients";

/** Bounds what strangers on many networks can store between two prunings. */
const maxUnused = 10_000;
const unusedDays = 1;
const idleDays = 90;

const isUnused = and(eq(oidcClients.selfRegistered, true), isNull(oidcClients.lastUsedAt));

interface Registration {
  id: string;
  name: string;
  secret: string | undefined;
  redirectUris: string[];
}

export async function storeRegistration(ctx: Context, { secret, ...fields }: Registration): Promise<void> {
  await limitClient(ctx, "oidc-register");
  await transact(ctx, anonymous, async (change) => {
    const { tx, now } = change;
    if ((await tx.$count(oidcClients, isUnused)) >= maxUnused)
      throw new KeyfoldError("rate_limited", { details: { retryAfterSeconds: 3600 } });
    const stored = await tx
      .insert(oidcClients)
      .values({
        ...fields,
        secretHash: secret === undefined ? null : sha256(secret),
        postLogoutRedirectUris: [],
        requirePkce: true,
        exactPort: false,
        selfRegistered: true,
        createdAt: now,
      })
      .returning();
    for (const client of stored)
      await audit(change, "client.registered", clientTarget(client.id), describeRules(client));
  });
}

export function pruneRegistrations(services: Services): Promise<void> {
  const daysAgo = (days: number): Date => after(services.clock.now(), -days * dayMs);
  const hasGrant = sql`exists (select from ${oidcGrants} where ${oidcGrants.clientId} = ${oidcClients.id})`;
  const due = or(
    and(isUnused, lte(oidcClients.createdAt, daysAgo(unusedDays))),
    and(
      eq(oidcClients.selfRegistered, true),
      lte(oidcClients.lastUsedAt, daysAgo(idleDays)),
      sql`not ${hasGrant}`,
    ),
  );
  return deleteInBatches(services, oidcClients, sql`${due}`, (change, deleted) =>
    audit(change, "client.pruned", null, { deleted }),
  );
}
