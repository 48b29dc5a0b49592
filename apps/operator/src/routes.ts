import { createRoute, lazyRouteComponent, redirect } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Requirement } from "./session";
import { rootRoute, shellRoute } from "./shell/layout-routes";

/** Loads a file whose default export is the screen. */
type Load = () => Promise<{ default: () => ReactNode }>;

function page<Path extends string>(path: Path, requires: Requirement, load: Load) {
  const component = lazyRouteComponent(load);
  return createRoute({ getParentRoute: () => shellRoute, path, component, staticData: { requires } });
}

function openPage<Path extends string>(path: Path, load: Load) {
  return createRoute({ getParentRoute: () => rootRoute, path, component: lazyRouteComponent(load) });
}

const home = createRoute({
  getParentRoute: () => shellRoute,
  path: "/",
  beforeLoad: (): never => {
    throw redirect({ href: "/customers" });
  },
});

export const routeTree = rootRoute.addChildren([
  openPage("/sign-in", () => import("./pages/auth/sign-in-page")),
  openPage("/enroll", () => import("./pages/auth/enroll-page")),
  shellRoute.addChildren([
    home,
    page("/customers", "customers:read", () => import("./pages/customers/customers-page")),
  ]),
]);
