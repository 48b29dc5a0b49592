import { randomUUID } from "node:crypto";
import { webhookEndpoints } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { after, dayMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { takeLock } from "../../../base/queries/locks";
import { checkReceiverUrl } from "../receivers/receiver-url";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { audited, isoTime } from "../../../base/schemas/outputs";
import { lineOfText } from "../../../base/schemas/text";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { eventTypes } from "../../../records/webhooks/events";
import { queueEvent, startDelivering } from "../../../records/webhooks/queue-event";
import { endpointTarget, endRest, lockEndpoint, saveEndpoint } from "./endpoint-store";
import { mintSecret } from "./signing-secret";

/** Each event writes a row for each endpoint inside someone's change. */
const maxEndpoints = 20;

const manage = operatorProcedure("webhooks:manage");
const endpointId = z.object({ id: z.guid() });
const url = lineOfText(2000);
const events = z.array(z.enum(eventTypes)).min(1, "must name at least one event").max(50).nullable();

export const createEndpoint = manage
  .input(z.object({ url, events: events.default(null) }))
  .output(audited.extend({ id: z.string(), secret: z.string() }))
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now, keyring, config } = change;
      const { href, origin } = checkReceiverUrl("url", input.url, config);
      await takeLock(tx, "webhook-endpoints");
      if ((await tx.$count(webhookEndpoints)) >= maxEndpoints) throw new KeyfoldError("too_many_endpoints");
      const id = randomUUID();
      const { secret, sealedSecret } = mintSecret(keyring, id);
      await tx
        .insert(webhookEndpoints)
        .values({ id, url: href, events: input.events, sealedSecret, createdAt: now });
      // A path or a query may hold a token of the receiver's, so the log gets the origin alone.
      const auditId = await audit(change, "webhook.created", endpointTarget(id), {
        origin,
        events: input.events,
      });
      return { id, secret, auditId };
    }),
  );

export const updateEndpoint = manage
  .input(
    endpointId.extend({ url: url.optional(), events: events.optional(), paused: z.boolean().optional() }),
  )
  .output(audited)
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const endpoint = await lockEndpoint(change, input.id);
      const moved =
        input.url && input.url !== endpoint.url
          ? checkReceiverUrl("url", input.url, change.config)
          : undefined;
      const { events, paused = endpoint.paused } = input;
      await saveEndpoint(change, endpoint.id, { url: moved?.href, events, paused });
      await endRest(change, endpoint.id);
      if (!paused) await startDelivering(change);
      const facts = { origin: moved?.origin, events, paused: input.paused };
      return { auditId: await audit(change, "webhook.updated", endpointTarget(endpoint.id), facts) };
    }),
  );

/** The old secret signs beside the new one for a day, so that the receiver can switch without missing an event. */
export const rotateSecret = manage
  .input(endpointId)
  .output(audited.extend({ secret: z.string(), oldSecretUntil: isoTime }))
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id, sealedSecret: sealedOldSecret } = await lockEndpoint(change, input.id);
      const { secret, sealedSecret } = mintSecret(change.keyring, id);
      const oldSecretUntil = after(change.now, dayMs);
      await saveEndpoint(change, id, { sealedSecret, sealedOldSecret, oldSecretUntil });
      return {
        secret,
        oldSecretUntil,
        auditId: await audit(change, "webhook.secret_rotated", endpointTarget(id)),
      };
    }),
  );

export const testEndpoint = manage
  .input(endpointId)
  .output(audited)
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id } = await lockEndpoint(change, input.id);
      await endRest(change, id);
      await queueEvent(change, { type: "webhook.test", data: { endpointId: id } }, id);
      return { auditId: await audit(change, "webhook.tested", endpointTarget(id)) };
    }),
  );

export const deleteEndpoint = manage
  .input(endpointId.extend({ reason: operatorReason.optional() }))
  .output(audited)
  .mutation(({ ctx, input: { id, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const [endpoint] = await change.tx
        .delete(webhookEndpoints)
        .where(eq(webhookEndpoints.id, id))
        .returning();
      if (!endpoint) throw new KeyfoldError("not_found");
      const { origin } = new URL(endpoint.url);
      return {
        auditId: await audit(change, "webhook.deleted", endpointTarget(endpoint.id), { origin, reason }),
      };
    }),
  );
