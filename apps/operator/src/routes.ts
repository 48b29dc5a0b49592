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
  openPage("/sign-in", () => import("./pages/oversight/auth/sign-in-page")),
  openPage("/enroll", () => import("./pages/oversight/auth/enroll-page")),
  shellRoute.addChildren([
    page("/", "overview:read", () => import("./pages/support/overview/overview-page")),
    page("/customers", "customers:read", () => import("./pages/support/customers/customers-page")),
    page("/customers/$userId", "customers:read", () => import("./pages/support/customer/customer-page")),
    page("/disputes", "customers:read", () => import("./pages/support/disputes/disputes-page")),
    page("/disputes/$disputeId", "customers:read", () => import("./pages/support/disputes/dispute-page")),
    page("/invitations", "customers:read", () => import("./pages/support/invitations/invitations-page")),
    page("/groups", "customers:read", () => import("./pages/integration/groups/groups-page")),
    page("/groups/$name", "customers:read", () => import("./pages/integration/groups/group-page")),
    page("/import", "customers:import", () => import("./pages/integration/import/import-page")),
    page("/merges", "merges:read", () => import("./pages/merge/merges-page")),
    page("/merges/new", "customers:merge:initiate", () => import("./pages/merge/new-merge-page")),
    page("/merges/$mergeId", "merges:read", () => import("./pages/merge/merge-page")),
    page("/privacy", "privacy:manage", () => import("./pages/privacy/requests/privacy-page")),
    page("/data-map", "overview:read", () => import("./pages/privacy/data-map/data-map-page")),
    page("/breaches", "breaches:manage", () => import("./pages/privacy/breaches/breaches-page")),
    page("/breaches/new", "breaches:manage", () => import("./pages/privacy/breaches/record-page")),
    page("/breaches/$breachId", "breaches:manage", () => import("./pages/privacy/breaches/breach-page")),
    page("/breaches/$breachId/edit", "breaches:manage", () => import("./pages/privacy/breaches/edit-page")),
    page(
      "/breaches/$breachId/report",
      "breaches:manage",
      () => import("./pages/privacy/breaches/report-page"),
    ),
    page("/audit", "audit:read", () => import("./pages/oversight/audit/audit-page")),
    page("/tokens", "tokens:read", () => import("./pages/support/tokens/tokens-page")),
    page("/alerts", "alerts:read", () => import("./pages/oversight/alerts/alerts-page")),
    page("/mail", "customers:read", () => import("./pages/oversight/mail/mail-page")),
    page("/team", "team:manage", () => import("./pages/oversight/team/team-page")),
    page("/settings", "overview:read", () => import("./pages/settings/settings-page")),
  ]),
]);
