import { type AuditContext, type Breach, breaches, type Executor } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { audit } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { after, hourMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

/** Art. 33(1). */
export const deadlineOf = ({ awareAt }: Pick<Breach, "awareAt">): Date => after(awareAt, 72 * hourMs);

function found([breach]: Breach[]): Breach {
  if (!breach) throw new KeyfoldError("not_found", { message: "There is no such breach record." });
  return breach;
}

export async function findBreach(executor: Executor, id: string): Promise<Breach> {
  return found(await executor.select().from(breaches).where(eq(breaches.id, id)));
}

export async function lockBreach({ tx }: Change, id: string): Promise<Breach> {
  return found(await tx.select().from(breaches).where(eq(breaches.id, id)).for("no key update"));
}

export async function saveBreach({ tx }: Change, id: string, values: Partial<Breach>): Promise<Breach> {
  return found(await tx.update(breaches).set(values).where(eq(breaches.id, id)).returning());
}

/** Like any action that begins `breach.`, it pages whoever is on call. */
export function auditBreach(
  change: Change,
  action: `breach.${string}`,
  breach: Breach,
  context: AuditContext = {},
): Promise<number> {
  const deadline = breach.authorityToldAt ? undefined : deadlineOf(breach).toISOString();
  return audit(change, action, { type: "breach", id: breach.id }, { ...context, deadline });
}
