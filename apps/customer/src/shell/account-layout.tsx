import { BrandMark, SkipLink, StepUpPrompt, Toasts, UserMenu } from "@keyfold/ui";
import { Link, Outlet } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api } from "../api";
import { useMessages } from "../messages/catalogue";
import { useSession } from "../session";
import { AccountNav } from "./account-nav";
import { HelpLinks } from "./help-links";
import { PendingRecoveryNotice } from "./pending-recovery-notice";
import { RestrictionNotice } from "./restriction-notice";
import { stepUp } from "./step-up";
import { useUserDetailsSignal } from "./use-user-details-signal";
import { WayBack } from "./way-back";

export default function AccountLayout(): ReactNode {
  const { account: words } = useMessages();
  const { user } = useSession();
  useUserDetailsSignal();

  return (
    <>
      <header className="border-b bg-surface">
        <SkipLink />
        <div className="mx-auto flex h-16 max-w-5xl items-center justify-between gap-4 px-4 sm:px-6">
          <Link to="/account" activeOptions={{ exact: true }} className="min-w-0 rounded-lg">
            <BrandMark />
          </Link>
          <UserMenu
            label={words.menu}
            user={user}
            signOutLabel={words.signOut}
            signOut={() => api.auth.logout.mutate()}
          />
        </div>
      </header>
      <div className="mx-auto grid max-w-5xl grid-cols-1 gap-x-12 gap-y-6 px-4 pt-4 pb-24 sm:px-6 md:grid-cols-[12rem_minmax(0,1fr)] md:pt-12">
        <WayBack />
        <AccountNav />
        <main id="content" tabIndex={-1} className="flex flex-col gap-6 outline-none">
          <PendingRecoveryNotice />
          <RestrictionNotice />
          <Outlet />
          <HelpLinks className="mt-4 md:justify-start" />
        </main>
      </div>
      <StepUpPrompt ceremony={stepUp} />
      <Toasts />
    </>
  );
}
