import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Outputs } from "../api";
import { words } from "../wording";
import { customerPath } from "./customer-link";

type Party = Outputs["operator"]["audit"]["list"]["items"][number]["actor"];

const { parties } = words.audit;

/** The page and the search of whatever has somewhere to lead. */
const places: Partial<Record<string, (id: string) => [path: string, search?: Record<string, string>]>> = {
  user: (id) => [customerPath(id)],
  operator: (id) => ["/audit", { actorId: id }],
  breach: (id) => [`/breaches/${id}`],
  group: (name) => [`/groups/${name}`],
  merge: (id) => [`/merges/${id}`],
  service: (id) => ["/audit", { actorId: id }],
  token: (id) => ["/tokens", { id }],
  network: (network) => ["/tokens", { network }],
};

function inWords({ type, id, gone }: Party): string {
  if (gone) return parties[gone];
  if (id && (type === "flag" || type === "group" || type === "network")) return parties[type](id);
  return parties.things[type] ?? parties.other(type);
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** People choose their own names, so a name is always a link and never looks like the words around it. */
export function PartyName({
  party,
  opensSentence,
}: {
  party: Party | null;
  opensSentence?: boolean;
}): ReactNode {
  const described = party ? inWords(party) : parties.unknown;
  const text = party?.name ?? (opensSentence ? capitalised(described) : described);
  const [to, search] = (party?.id && !party.gone && places[party.type]?.(party.id)) || [];
  if (!to) return <bdi className={party?.name ? "font-medium" : undefined}>{text}</bdi>;
  return (
    <Link to={to} search={search} className="link">
      <bdi>{text}</bdi>
    </Link>
  );
}
