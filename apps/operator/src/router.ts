import { CrashScreen, LoadingScreen } from "@keyfold/ui";
import { createRouter } from "@tanstack/react-router";
import { routeTree } from "./routes";
import type { Permission } from "./session";

export const router = createRouter({
  routeTree,
  defaultPreload: "intent",
  defaultErrorComponent: CrashScreen,
  defaultPendingComponent: LoadingScreen,
  defaultPendingMinMs: 0,
  notFoundMode: "root",
  // The default reads values as JSON, which would turn a search for 007 or true into something else.
  parseSearch: (query) => Object.fromEntries(new URLSearchParams(query)),
  stringifySearch(search: Record<string, string | undefined>) {
    const entries = Object.entries(search).flatMap(([name, value]) => (value ? [[name, value]] : []));
    return entries.length > 0 ? `?${new URLSearchParams(entries)}` : "";
  },
});

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
  interface StaticDataRouteOption {
    requires?: Permission;
  }
}
