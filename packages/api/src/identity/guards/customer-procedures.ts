import { requireAuthEnabled } from "./kill-switch";
import { customerRealm, type Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { requireStepUp } from "../sessions/step-up";
import { authenticate, requireListener } from "./authenticate";
import { procedureAdmitting } from "./base";

async function admitVisitor(ctx: Context): Promise<{ realm: Realm }> {
  requireListener(ctx, customerRealm);
  await requireAuthEnabled(ctx);
  return { realm: customerRealm };
}

/** Open to anyone on the customer listener, while the kill switch is off. */
export const visitorProcedure = procedureAdmitting(admitVisitor);

export const customerProcedure = procedureAdmitting(async (ctx, type) => {
  const { realm } = await admitVisitor(ctx);
  return { realm, session: await authenticate(ctx, realm, type) };
}).meta({ guard: "customer" });

/** Needs a passkey assertion from the last five minutes. */
export const steppedUpProcedure = customerProcedure.use(({ ctx, next }) => {
  requireStepUp(ctx);
  return next();
});
