import { requireAuthEnabled } from "./kill-switch";
import { customerRealm } from "../../base/realms";
import { requireStepUp } from "../sessions/step-up";
import { authenticate, requireListener } from "./authenticate";
import { baseProcedure } from "./base";

/** Open to anyone on the customer listener, while the kill switch is off. */
export const visitorProcedure = baseProcedure.use(async ({ ctx, next }) => {
  requireListener(ctx, customerRealm);
  await requireAuthEnabled(ctx);
  return next({ ctx: { realm: customerRealm } });
});

export const customerProcedure = visitorProcedure
  .meta({ guard: "customer" })
  .use(async ({ ctx, type, next }) => next({ ctx: { session: await authenticate(ctx, ctx.realm, type) } }));

/** Needs a passkey assertion from the last five minutes. */
export const steppedUpProcedure = customerProcedure.use(({ ctx, next }) => {
  requireStepUp(ctx);
  return next();
});
