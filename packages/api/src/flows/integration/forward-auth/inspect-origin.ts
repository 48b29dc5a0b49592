import { z } from "zod";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { contactsOf, isAdmitted } from "../groups/group-store";
import { requireApp } from "./return-address";

/** For the page that a non-member reaches from an app behind a proxy. It knows only listed origins. */
export const inspectOrigin = customerProcedure
  .input(z.object({ origin: z.string().max(1000) }))
  .output(z.object({ origin: z.string(), admitted: z.boolean(), contacts: z.array(z.string()) }))
  .query(async ({ ctx, input }) => {
    const origin = requireApp(ctx, input.origin);
    const allowed = ctx.config.forwardAuth.groups[origin];
    const admitted = isAdmitted(allowed, ctx.session.owner.groups);
    return { origin, admitted, contacts: admitted ? [] : await contactsOf(ctx.db, allowed ?? []) };
  });
