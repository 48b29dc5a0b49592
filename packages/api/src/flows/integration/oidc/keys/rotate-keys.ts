import { oidcSigningKeys, signingKeyStates } from "@keyfold/db";
import { and, eq, lte } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../../../records/audit/audit";
import { type Change, transact } from "../../../../base/change";
import { after, dayMs } from "../../../../base/durations";
import { operatorReason } from "../../../../base/schemas/operator-inputs";
import { audited, isoTime } from "../../../../base/schemas/outputs";
import { operatorProcedure } from "../../../../identity/guards/operator-procedures";
import { addMissingKeys, listSigningKeys, lockSigningKeys } from "./key-store";

/** An app shows an old ID token when it signs someone out, and that must still verify. */
const retiredKeyMs = 30 * dayMs;

export const rotation = z.object({ revoke: z.boolean().default(false), reason: operatorReason.optional() });

/**
 * The next key has been published all along, so clients that cache the keys already hold it when it starts to sign.
 * `revoke` is for a leak: every key goes at once, the next one too.
 */
export async function rotateKeys(
  change: Change,
  { revoke, reason }: z.output<typeof rotation>,
): Promise<{ auditId: number }> {
  const { tx, now } = change;
  await lockSigningKeys(change);
  if (revoke) await tx.delete(oidcSigningKeys);
  await tx
    .update(oidcSigningKeys)
    .set({ state: "retired", since: now })
    .where(eq(oidcSigningKeys.state, "current"));
  await tx
    .update(oidcSigningKeys)
    .set({ state: "current", since: now })
    .where(eq(oidcSigningKeys.state, "next"));
  const keyId = await addMissingKeys(change);
  return { auditId: await audit(change, "oidc.keys_rotated", null, { keyId, revoke, reason }) };
}

export async function tendKeys(change: Change): Promise<void> {
  const { tx, now, config } = change;
  const [current] = await lockSigningKeys(change);
  if (current && after(current.since, config.oidc.keyRotationDays * dayMs) <= now)
    await rotateKeys(change, { revoke: false });
  const { count } = await tx
    .delete(oidcSigningKeys)
    .where(and(eq(oidcSigningKeys.state, "retired"), lte(oidcSigningKeys.since, after(now, -retiredKeyMs))));
  if (count > 0) await audit(change, "oidc.keys_pruned", null, { deleted: count });
}

const manage = operatorProcedure("clients:manage");
const keyView = z.object({ id: z.string(), state: z.enum(signingKeyStates), since: isoTime });

export const showSigningKeys = manage
  .input(z.object({}).prefault({}))
  .output(z.object({ items: z.array(keyView), rotationDays: z.number() }))
  .query(async ({ ctx }) => ({
    items: await listSigningKeys(ctx.db),
    rotationDays: ctx.config.oidc.keyRotationDays,
  }));

export const rotateSigningKeys = manage
  .input(rotation.prefault({}))
  .output(audited)
  .mutation(({ ctx, input }) => transact(ctx, ctx.actor, (change) => rotateKeys(change, input)));
