import { type AnyRoute, Link, useRouter } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useMessages } from "../messages/catalogue";

export function AccountNav(): ReactNode {
  const messages = useMessages();
  const pages: AnyRoute[] = Object.values(useRouter().routesById);

  return (
    <nav aria-label={messages.account.navigation} className="self-start md:sticky md:top-6">
      <ul className="flex flex-wrap gap-1 md:flex-col">
        {pages.map(({ to, options }) => {
          const entry = options.staticData?.nav;
          if (!entry) return null;
          return (
            <li key={to}>
              <Link
                to={to}
                activeOptions={{ exact: to === "/account", includeSearch: false }}
                className="nav-link max-sm:gap-2! max-sm:px-2.5!"
              >
                <entry.icon size={17} />
                {messages[entry.area].title}
              </Link>
            </li>
          );
        })}
      </ul>
    </nav>
  );
}
