import { BrandProvider, buttonClass, ErrorState, NotFoundScreen } from "@keyfold/ui";
import { Link, Outlet } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useAppInfo } from "../app-info";
import { useCoreMessages } from "../messages/catalogue";
import { HelpLinks } from "./help-links";

export function Root(): ReactNode {
  return (
    <BrandProvider brand={{ ...useAppInfo(), footer: <HelpLinks /> }}>
      <Outlet />
    </BrandProvider>
  );
}

export function NotFound(): ReactNode {
  return (
    <NotFoundScreen>
      <Link to="/account" className={buttonClass({ variant: "primary", size: "wide" })}>
        {useCoreMessages().account.goToAccount}
      </Link>
    </NotFoundScreen>
  );
}

/** Leaves the account's navigation standing. */
export function PageCrash({ error }: { error: unknown }): ReactNode {
  return <ErrorState error={error} onRetry={() => location.reload()} />;
}
