import { randomBytes, randomUUID } from "node:crypto";
import { serviceKeys, serviceScopes } from "@keyfold/db";
import { and, desc, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { audit, type Target } from "../../../records/audit/audit";
import { type Actor, type Caller, commandLine, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { sha256 } from "../../../base/keys/keyring";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { parseInput } from "../../../base/schemas/inputs";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { audited, isoTime } from "../../../base/schemas/outputs";
import { lineOfText } from "../../../base/schemas/text";
import type { Services } from "../../../base/services";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

export const keyTarget = (id: string): Target => ({ type: "service", id });

const newKey = z.object({
  name: lineOfText(100),
  scopes: z.array(z.enum(serviceScopes)).min(1, "must name at least one scope").max(50),
});
const issuedKey = z.object({ id: z.string(), key: z.string(), auditId: z.number() });
const revocation = z.object({ id: z.guid(), reason: operatorReason.optional() });
const keyRow = z.object({
  id: z.string(),
  name: z.string(),
  scopes: z.array(z.enum(serviceScopes)),
  hint: z.string(),
  createdAt: isoTime,
  lastUsedAt: isoTime.nullable(),
  revokedAt: isoTime.nullable(),
});

type IssuedKey = z.output<typeof issuedKey>;

/** The key is in the result and nowhere else. Its prefix lets a secret scanner know one. */
function issueKey(caller: Caller, actor: Actor, input: z.output<typeof newKey>): Promise<IssuedKey> {
  const [id, key] = [randomUUID(), `keyfold_sk_${randomBytes(32).toString("base64url")}`];
  const scopes = serviceScopes.filter((scope) => input.scopes.includes(scope));
  return transact(caller, actor, async (change) => {
    await change.tx.insert(serviceKeys).values({
      id,
      name: input.name,
      scopes,
      hash: sha256(key),
      hint: key.slice(-4),
      createdAt: change.now,
    });
    return { id, key, auditId: await audit(change, "service_key.created", keyTarget(id), { scopes }) };
  });
}

function endKey(
  caller: Caller,
  actor: Actor,
  { id, reason }: z.output<typeof revocation>,
): Promise<{ auditId: number }> {
  return transact(caller, actor, async (change) => {
    const { tx, now } = change;
    const [key] = await tx
      .update(serviceKeys)
      .set({ revokedAt: now })
      .where(and(eq(serviceKeys.id, id), isNull(serviceKeys.revokedAt)))
      .returning();
    if (!key)
      throw new KeyfoldError(
        (await tx.$count(serviceKeys, eq(serviceKeys.id, id))) > 0 ? "key_revoked" : "not_found",
      );
    return { auditId: await audit(change, "service_key.revoked", keyTarget(key.id), { reason }) };
  });
}

const manage = operatorProcedure("keys:manage");

export const createKey = manage
  .input(newKey)
  .output(issuedKey)
  .mutation(({ ctx, input }) => issueKey(ctx, ctx.actor, input));

export const revokeKey = manage
  .input(revocation)
  .output(audited)
  .mutation(({ ctx, input }) => endKey(ctx, ctx.actor, input));

export const listKeys = manage
  .input(pageInput.prefault({}))
  .output(pageOf(keyRow))
  .query(({ ctx, input }) =>
    readPage(
      input,
      ({ where, orderBy, limit }) =>
        ctx.db
          .select()
          .from(serviceKeys)
          .where(where)
          .orderBy(...orderBy)
          .limit(limit),
      { by: [serviceKeys.createdAt, serviceKeys.id], positionOf: ({ createdAt, id }) => [createdAt, id] },
    ),
  );

export type KeyView = z.output<typeof keyRow>;

/** The same for `keyfold keys`, from what was typed. */
export const keyCommands = {
  create: (services: Services, name: string, scopes: string[]): Promise<IssuedKey> =>
    issueKey(services, commandLine, {
      name: parseInput("name", newKey.shape.name, name),
      scopes: parseInput("scope", newKey.shape.scopes, scopes),
    }),
  revoke: (services: Services, id: string, reason?: string): Promise<{ auditId: number }> =>
    endKey(services, commandLine, {
      id: parseInput("id", revocation.shape.id, id),
      reason: parseInput("reason", revocation.shape.reason, reason),
    }),
  list: async ({ db }: Services): Promise<KeyView[]> =>
    z.array(keyRow).parse(await db.select().from(serviceKeys).orderBy(desc(serviceKeys.createdAt))),
};
