import { createRoute, lazyRouteComponent } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Permission } from "./session";
import { rootRoute, shellRoute } from "./shell/layout-routes";

/** Loads a file whose default export is the screen. */
type Load = () => Promise<{ default: () => ReactNode }>;

function page<Path extends string>(path: Path, requires: Permission, load: Load) {
  const component = lazyRouteComponent(load);
  return createRoute({ getParentRoute: () => shellRoute, path, component, staticData: { requires } });
}

function openPage<Path extends string>(path: Path, load: Load) {
  return createRoute({ getParentRoute: () => rootRoute, path, component: lazyRouteComponent(load) });
}

export const routeTree = rootRoute.addChildren([
  openPage("/sign-in", () => import("./pages/auth/sign-in-page")),
  openPage("/enroll", () => import("./pages/auth/enroll-page")),
  shellRoute.addChildren([
    page("/", "overview:read", () => import("./pages/overview/overview-page")),
    page("/customers", "customers:read", () => import("./pages/customers/customers-page")),
    page("/customers/$userId", "customers:read", () => import("./pages/customer/customer-page")),
    page("/invitations", "customers:read", () => import("./pages/invitations/invitations-page")),
    page("/import", "customers:import", () => import("./pages/import/import-page")),
    page("/merges", "merges:read", () => import("./pages/merges/merges-page")),
    page("/merges/new", "customers:merge:initiate", () => import("./pages/merges/new-merge-page")),
    page("/merges/$mergeId", "merges:read", () => import("./pages/merges/merge-page")),
    page("/privacy", "privacy:manage", () => import("./pages/privacy/privacy-page")),
    page("/breaches", "breaches:manage", () => import("./pages/breaches/breaches-page")),
    page("/breaches/new", "breaches:manage", () => import("./pages/breaches/record-page")),
    page("/breaches/$breachId", "breaches:manage", () => import("./pages/breaches/breach-page")),
    page("/breaches/$breachId/edit", "breaches:manage", () => import("./pages/breaches/edit-page")),
    page("/breaches/$breachId/report", "breaches:manage", () => import("./pages/breaches/report-page")),
    page("/audit", "audit:read", () => import("./pages/audit/audit-page")),
    page("/tokens", "tokens:read", () => import("./pages/tokens/tokens-page")),
    page("/alerts", "alerts:read", () => import("./pages/alerts/alerts-page")),
    page("/mail", "customers:read", () => import("./pages/mail/mail-page")),
    page("/team", "team:manage", () => import("./pages/team/team-page")),
    page("/settings", "overview:read", () => import("./pages/settings/settings-page")),
  ]),
]);
