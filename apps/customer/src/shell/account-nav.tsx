import { type AnyRoute, Link, useRouter } from "@tanstack/react-router";
import {
  AppWindow,
  Fingerprint,
  GitMerge,
  History,
  MonitorSmartphone,
  ShieldCheck,
  UserRound,
} from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../messages/catalogue";

/** Kept out of the routes, which the sign-in page loads. */
const icons = {
  profile: UserRound,
  passkeys: Fingerprint,
  devices: MonitorSmartphone,
  apps: AppWindow,
  activity: History,
  privacy: ShieldCheck,
  merge: GitMerge,
};

/** The area of the catalogue whose `title` names the page. */
export type NavEntry = keyof typeof icons;

export function AccountNav(): ReactNode {
  const messages = useMessages();
  const pages: AnyRoute[] = Object.values(useRouter().routesById);

  return (
    <nav aria-label={messages.account.navigation} className="self-start md:sticky md:top-6">
      <ul className="flex gap-1 max-md:flex-wrap max-md:rounded-xl max-md:border max-md:bg-surface max-md:p-1 max-md:*:grow md:flex-col">
        {pages.map(({ to, options }) => {
          const entry = options.staticData?.nav;
          if (!entry) return null;
          const Icon = icons[entry];
          return (
            <li key={to}>
              <Link
                to={to}
                activeOptions={{ exact: to === "/account", includeSearch: false }}
                className="nav-link wrap-anywhere max-md:justify-center max-sm:px-2! max-sm:text-[0.8125rem]/5"
              >
                <Icon size={17} className="max-sm:hidden" />
                {messages[entry].title}
              </Link>
            </li>
          );
        })}
      </ul>
    </nav>
  );
}
