import { useRouter } from "@tanstack/react-router";
import { Settings } from "lucide-react";
import { useCan } from "../session";
import { words } from "../wording";
import { navigation, type NavigationEntry, settingsTabs } from "./navigation";

export type FoundPage = Omit<NavigationEntry, "to"> & { href: string };

export function useMayOpen(): (entry: NavigationEntry) => boolean {
  const can = useCan();
  const { routesByPath } = useRouter();
  return ({ to }) => {
    const requires = routesByPath[to].options.staticData?.requires;
    return !requires || can(requires);
  };
}

/** The pages and Settings tabs that the operator may open, and whose name has a word that starts with each typed one. */
export function useFoundPages(search: string): FoundPage[] {
  const [can, mayOpen] = [useCan(), useMayOpen()];
  const pages = navigation
    .flatMap(({ entries }) => entries.filter(mayOpen))
    .map((entry) => ({ ...entry, href: entry.to }));
  const tabs = settingsTabs
    .filter(({ requires }) => !requires || can(requires))
    .map(({ id, label }) => ({
      label: `${words.settings.title}: ${label}`,
      icon: Settings,
      href: `/settings?tab=${id}`,
    }));
  const typed = search.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = ({ label }: FoundPage): boolean =>
    typed.every((word) => ` ${label.toLowerCase()}`.includes(` ${word}`));
  return typed.length > 0 ? [...pages, ...tabs].filter(matches) : [];
}
