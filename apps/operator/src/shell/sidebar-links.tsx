import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { words } from "../wording";
import { useMayOpen } from "./find-pages";
import { navigation } from "./navigation";

export function SidebarLinks({ onNavigate }: { onNavigate?: () => void }): ReactNode {
  const mayOpen = useMayOpen();
  const groups = navigation
    .map((group) => ({ ...group, entries: group.entries.filter(mayOpen) }))
    .filter(({ entries }) => entries.length > 0);
  return (
    <nav aria-label={words.shell.navigation} className="flex flex-col gap-5">
      {groups.map(({ label, entries }) => (
        <div key={label ?? ""}>
          {label && <p className="mb-1.5 px-3 text-xs font-medium text-muted">{label}</p>}
          <ul aria-label={label} className="flex flex-col gap-0.5">
            {entries.map(({ to, label, icon: Icon }) => (
              <li key={to}>
                <Link
                  to={to}
                  activeOptions={{ exact: to === "/", includeSearch: false }}
                  onClick={onNavigate}
                  className="nav-link xl:min-h-9"
                >
                  <Icon size={17} />
                  {label}
                </Link>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </nav>
  );
}
