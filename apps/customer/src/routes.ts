import SignInPage from "./pages/sign-in/sign-in-page";
import {
  accountPage,
  accountRoute,
  guardedScreen,
  guestScreen,
  homeRoute,
  rootRoute,
  screen,
  signedInScreen,
} from "./shell/route-kinds";

// A page is a file with a default export, and a line here. The account's navigation follows this order.
// prettier-ignore
export const routeTree = rootRoute.addChildren([
  homeRoute,
  guestScreen("sign-in", SignInPage),
  screen("sign-up", () => import("./pages/sign-up/sign-up-page")),
  screen("check-email", () => import("./pages/mailed-links/check-email-page")),
  screen("verify-email", () => import("./pages/sign-up/verify-email-page")),
  screen("recover", () => import("./pages/recover/recover-page")),
  screen("recover/code", () => import("./pages/recover/recover-by-code-page")),
  screen("recover/waiting", () => import("./pages/recover/recovery-waiting-page")),
  screen("dispute", () => import("./pages/dispute/dispute-page")),
  screen("undo-email", () => import("./pages/dispute/undo-email-page")),
  screen("invite", () => import("./pages/invite/invite-page")),
  screen("account-closed", () => import("./pages/privacy/account-closed-page")),
  screen("cancel-erasure", () => import("./pages/privacy/cancel-erasure-page")),
  screen("merge/cancel", () => import("./pages/merge/cancel-merge-page")),
  screen("merge/done", () => import("./pages/merge/merge-done-page")),
  screen("merge/reversal", () => import("./pages/merge/reversal-page")),
  signedInScreen("confirm", () => import("./pages/apps/confirm-page")),
  signedInScreen("sign-out", () => import("./pages/apps/sign-out-page")),
  signedInScreen("consent", () => import("./pages/apps/consent-page")),
  signedInScreen("no-access", () => import("./pages/apps/consent-page")),
  guardedScreen("device", () => import("./pages/apps/device-page")),
  guardedScreen("members-only", () => import("./pages/apps/members-only-page")),
  screen("app-problem", () => import("./pages/apps/app-problem-page")),
  accountRoute.addChildren([
    accountPage("/", () => import("./pages/profile/profile-page"), "profile"),
    accountPage("passkeys", () => import("./pages/passkeys/passkeys-page"), "passkeys"),
    accountPage("devices", () => import("./pages/devices/devices-page"), "devices"),
    accountPage("apps", () => import("./pages/apps/connected-apps-page"), "apps"),
    accountPage("activity", () => import("./pages/activity/activity-page"), "activity"),
    accountPage("privacy", () => import("./pages/privacy/privacy-page"), "privacy"),
    accountPage("merge", () => import("./pages/merge/merge-page"), "merge"),
  ]),
]);
