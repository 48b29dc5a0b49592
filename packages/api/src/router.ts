import { findWayBack, nameDestination } from "./flows/integration/app-names/name-app";
import { appRoutes, integrationRoutes, serviceRoutes } from "./flows/integration/router";
import { mergeRouter, operatorMergeRoutes } from "./flows/merge/router";
import { oversightRoutes } from "./flows/oversight/router";
import { gdprRouter, privacyRoutes } from "./flows/privacy/router";
import { getInfo } from "./flows/sign-in/app/get-info";
import { signInRoutes } from "./flows/sign-in/router";
import { linkRoutes, supportRoutes, takeBackRoutes } from "./flows/support/router";
import { supportCalls } from "./flows/support/service-calls";
import { router } from "./identity/guards/base";

export const appRouter = router({
  app: { info: getInfo, destination: nameDestination, wayBack: findWayBack },
  auth: {
    ...signInRoutes,
    ...linkRoutes,
    apps: appRoutes,
    email: { ...signInRoutes.email, undo: takeBackRoutes.undo },
    recovery: { ...signInRoutes.recovery, dispute: takeBackRoutes.dispute },
  },
  gdpr: gdprRouter,
  merge: mergeRouter,
  operator: {
    ...supportRoutes,
    ...privacyRoutes,
    merges: operatorMergeRoutes,
    ...oversightRoutes,
    ...integrationRoutes,
  },
  service: { ...serviceRoutes, users: { ...serviceRoutes.users, ...supportCalls } },
});

export type AppRouter = typeof appRouter;
export type { Reason } from "./base/errors/catalogue";
export type { ErrorBody } from "./base/errors/error-body";
