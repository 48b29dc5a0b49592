import { sql } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { type Change, commandLine, transact } from "../../../base/change";
import { customerRealm, operatorRealm, type Realm } from "../../../base/realms";
import { parseInput } from "../../../base/schemas/inputs";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import type { Services } from "../../../base/services";
import { endGrants, endOfflineGrants } from "../../../identity/sessions/end-grants";
import { isLive } from "../../../identity/sessions/session-store";

interface RevokedSessions {
  customers: number;
  operators: number;
  auditId: number;
}

async function revokeRealm({ tx, now }: Change, realm: Realm): Promise<number> {
  const { sessions } = realm;
  // Waits for sign-ins under way, so that no session that began before this outlives it.
  await tx.execute(sql`lock table ${sessions} in exclusive mode`);
  const [ended] = await tx.execute<{ count: number }>(sql`
    with ended as (
      update ${sessions} set revoked_at = ${now.toISOString()} where ${isLive(realm, now)} returning parent_id)
    select count(*)::int from ended where parent_id is null`);
  return ended?.count ?? 0;
}

export async function endEverySession(
  change: Change,
  reason: string,
  only?: "customers" | "operators",
): Promise<RevokedSessions> {
  const customers = only === "operators" ? 0 : await revokeRealm(change, customerRealm);
  if (only !== "operators") {
    await endOfflineGrants(change);
    await endGrants(change);
  }
  const operators = only === "customers" ? 0 : await revokeRealm(change, operatorRealm);
  const auditId = await audit(change, "session.revoke_all", null, { reason, only, customers, operators });
  return { customers, operators, auditId };
}

/** Ends every session and API token, or only the customers' or the operators'. Passkeys stay. */
export async function revokeAllSessions(
  services: Services,
  typed: { reason: string; only?: string },
): Promise<RevokedSessions> {
  const reason = parseInput("reason", operatorReason, typed.reason);
  const population = z.enum(["customers", "operators"], "must be customers or operators");
  const only = parseInput("only", population.optional(), typed.only);
  return transact(services, commandLine, (change) => endEverySession(change, reason, only));
}
