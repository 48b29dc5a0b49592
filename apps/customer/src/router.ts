import { CrashScreen, LoadingScreen } from "@keyfold/ui";
import { createRouter } from "@tanstack/react-router";
import type { Removal } from "./pages/sign-in/removal";
import { routeTree } from "./routes";
import type { NavEntry } from "./shell/account-nav";

export const router = createRouter({
  routeTree,
  defaultPreload: "intent",
  defaultErrorComponent: CrashScreen,
  defaultPendingComponent: LoadingScreen,
  defaultPendingMinMs: 0,
  notFoundMode: "root",
});

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }

  interface StaticDataRouteOption {
    nav?: NavEntry;
  }

  /** What one screen hands the next. It survives a reload, and keeps an address out of URLs and logs. */
  interface HistoryState {
    email?: string;
    mailed?: "signUp" | "verification" | "recovery" | "invitation";
    /** By which the page that says "Check your email" learns that the link was used. */
    watchId?: string;
    isAlreadyEnrolled?: boolean;
    purgeAt?: string;
    pendingUntil?: string;
    removal?: Removal;
  }
}
