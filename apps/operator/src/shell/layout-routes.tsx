import { BrandProvider, buttonClass, NotFoundScreen, readFailure, Toasts } from "@keyfold/ui";
import { useSuspenseQuery } from "@tanstack/react-query";
import { createRootRoute, createRoute, lazyRouteComponent, Outlet, redirect } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { infoQuery, queryClient } from "../api";
import { sessionQuery } from "../session";
import { words } from "../wording";

export const rootRoute = createRootRoute({
  validateSearch: (search) => search as Record<string, string | undefined>,
  // Not awaited, so that the session is asked for at the same time.
  beforeLoad: () => void queryClient.prefetchQuery(infoQuery),
  loader: () => queryClient.ensureQueryData(infoQuery),
  component: Root,
  notFoundComponent: NotFound,
});

/** Everything under it needs a session. */
export const shellRoute = createRoute({
  getParentRoute: () => rootRoute,
  id: "shell",
  async beforeLoad({ location }): Promise<void> {
    try {
      await queryClient.ensureQueryData(sessionQuery);
    } catch (error) {
      if (readFailure(error).reason !== "unauthenticated") throw error;
      const query = location.href === "/" ? "" : `?${new URLSearchParams({ next: location.href })}`;
      throw redirect({ href: `/sign-in${query}`, replace: true });
    }
  },
  component: lazyRouteComponent(() => import("./shell"), "Shell"),
});

function Root(): ReactNode {
  return (
    <BrandProvider brand={useSuspenseQuery(infoQuery).data}>
      <Outlet />
      <Toasts />
    </BrandProvider>
  );
}

function NotFound(): ReactNode {
  return (
    <NotFoundScreen>
      <a href="/" className={buttonClass({ variant: "primary", size: "wide" })}>
        {words.shell.backHome}
      </a>
    </NotFoundScreen>
  );
}
