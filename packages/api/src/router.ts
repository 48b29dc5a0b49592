import { router } from "./core/trpc/base";
import { getInfo } from "./flows/app/get-info";
import { authRouter } from "./routers/auth";
import { gdprRouter } from "./routers/gdpr";
import { serviceRouter } from "./routers/integration";
import { mergeRouter } from "./routers/merge";
import { operatorRouter } from "./routers/operator";

export const appRouter = router({
  app: { info: getInfo },
  auth: authRouter,
  gdpr: gdprRouter,
  merge: mergeRouter,
  operator: operatorRouter,
  service: serviceRouter,
});

export type AppRouter = typeof appRouter;
export type { Reason } from "./core/errors/catalogue";
export type { ErrorBody } from "./core/errors/error-body";
