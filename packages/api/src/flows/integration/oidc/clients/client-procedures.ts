import { type OidcClient, oidcClients } from "@keyfold/db";
import { z } from "zod";
import { transact } from "../../../../base/change";
import { pageInput, pageOf, readPage } from "../../../../base/queries/paging";
import { audited } from "../../../../base/schemas/outputs";
import { operatorProcedure } from "../../../../identity/guards/operator-procedures";
import { addClient, editClient, removeClient, replaceSecret } from "./change-clients";
import { clientAction, clientChanges, clientView, credentials, newClient } from "./schemas";

const manage = operatorProcedure("clients:manage");

export function viewClient({ secretHash, ...client }: OidcClient): z.input<typeof clientView> {
  return { ...client, type: secretHash ? "confidential" : "public" };
}

export const listClients = manage
  .input(pageInput.prefault({}))
  .output(pageOf(clientView).extend({ issuer: z.string() }))
  .query(async ({ ctx, input }) => {
    const { items, nextCursor } = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        ctx.db
          .select()
          .from(oidcClients)
          .where(where)
          .orderBy(...orderBy)
          .limit(limit),
      { by: [oidcClients.createdAt, oidcClients.id], positionOf: ({ createdAt, id }) => [createdAt, id] },
    );
    return { items: items.map(viewClient), nextCursor, issuer: ctx.site.customer.origins[0] };
  });

export const createClient = manage
  .input(newClient)
  .output(credentials)
  .mutation(({ ctx, input }) => transact(ctx, ctx.actor, (change) => addClient(change, input)));

export const updateClient = manage
  .input(clientChanges)
  .output(audited)
  .mutation(({ ctx, input }) => transact(ctx, ctx.actor, (change) => editClient(change, input)));

export const rotateClientSecret = manage
  .input(clientAction)
  .output(credentials)
  .mutation(({ ctx, input }) => transact(ctx, ctx.actor, (change) => replaceSecret(change, input)));

export const deleteClient = manage
  .input(clientAction)
  .output(audited)
  .mutation(({ ctx, input }) => transact(ctx, ctx.actor, (change) => removeClient(change, input)));
