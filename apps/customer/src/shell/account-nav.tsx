import { type AnyRoute, Link, useRouter } from "@tanstack/react-router";
import { Fingerprint, GitMerge, History, MonitorSmartphone, ShieldCheck, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../messages/catalogue";

/** Kept out of the routes, which the sign-in page loads. */
const icons = {
  profile: UserRound,
  passkeys: Fingerprint,
  devices: MonitorSmartphone,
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
      <ul className="flex flex-wrap gap-1 md:flex-col">
        {pages.map(({ to, options }) => {
          const entry = options.staticData?.nav;
          if (!entry) return null;
          const Icon = icons[entry];
          return (
            <li key={to}>
              <Link
                to={to}
                activeOptions={{ exact: to === "/account", includeSearch: false }}
                className="nav-link max-sm:gap-2! max-sm:px-2.5!"
              >
                <Icon size={17} />
                {messages[entry].title}
              </Link>
            </li>
          );
        })}
      </ul>
    </nav>
  );
}
