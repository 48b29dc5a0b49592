/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- links are checked against these inferred types */
import { returnPath } from "@keyfold/ui";
import { createRootRoute, createRoute, lazyRouteComponent, redirect } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { queryClient } from "../api";
import { appInfoQuery } from "../app-info";
import { destination } from "../destination";
import { loadMessages } from "../messages/catalogue";
import { findNextApp, rememberApp } from "../next-app";
import { wasMergedAway } from "../closing-merge";
import { isSignedIn, sessionQuery } from "../session";
import type { NavEntry } from "./account-nav";
import { NotFound, PageCrash, Root } from "./root";

type LoadPage = () => Promise<{ default: () => ReactNode }>;

function withMessages(load: LoadPage) {
  return lazyRouteComponent(async () => (await Promise.all([load(), loadMessages()]))[0]);
}

async function requireSession(next: string): Promise<void> {
  // Once a session is held, any call that finds it ended reloads the page.
  if (queryClient.getQueryData(sessionQuery.queryKey) || (await isSignedIn())) return;
  if (await wasMergedAway()) throw redirect({ href: "/merge/done", replace: true });
  const search = next === "/account" ? "" : `?${new URLSearchParams({ next }).toString()}`;
  throw redirect({ href: `/sign-in${search}`, replace: true });
}

export const rootRoute = createRootRoute({
  validateSearch: (search): { next?: string } => ({ next: returnPath(search.next, location.origin) }),
  loader: () => queryClient.ensureQueryData(appInfoQuery),
  component: Root,
  notFoundComponent: NotFound,
});

export const homeRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: "/",
  beforeLoad() {
    throw redirect({ href: "/account", replace: true });
  },
});

export const accountRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: "account",
  beforeLoad: ({ location: { pathname, searchStr } }) => requireSession(pathname + searchStr),
  component: withMessages(() => import("./account-layout")),
});

/** Open to anyone. */
export function screen<const Path extends string>(path: Path, load: LoadPage) {
  return createRoute({ getParentRoute: () => rootRoute, path, component: withMessages(load) });
}

/** Sends someone who is signed in on to where they were going. It loads with the app, and has only the core messages. */
export function guestScreen<const Path extends string>(path: Path, component: () => ReactNode) {
  return createRoute({
    getParentRoute: () => rootRoute,
    path,
    async beforeLoad({ search, preload }) {
      if (preload) return;
      // Asked for together, so that the page never shows another name first.
      const [hasSession, app] = await Promise.all([isSignedIn(), findNextApp(search.next)]);
      if (!hasSession) return;
      rememberApp(app);
      throw redirect(destination(search.next));
    },
    component,
  });
}

/** A question for someone who is signed in. Anyone else goes on to where they were going. */
export function signedInScreen<const Path extends string>(path: Path, load: LoadPage) {
  return createRoute({
    getParentRoute: () => rootRoute,
    path,
    async beforeLoad({ search }) {
      if (!(await isSignedIn())) throw redirect(destination(search.next));
    },
    component: withMessages(load),
  });
}

/** Needs a session, and stands alone. Anyone else signs in first, and comes back. */
export function guardedScreen<const Path extends string>(path: Path, load: LoadPage) {
  return createRoute({
    getParentRoute: () => rootRoute,
    path,
    beforeLoad: ({ location: { pathname, searchStr } }) => requireSession(pathname + searchStr),
    component: withMessages(load),
  });
}

/** Needs a session, and sits inside the account's layout and navigation. */
export function accountPage<const Path extends string>(path: Path, load: LoadPage, nav: NavEntry) {
  return createRoute({
    getParentRoute: () => accountRoute,
    path,
    staticData: { nav },
    component: withMessages(load),
    errorComponent: PageCrash,
  });
}
