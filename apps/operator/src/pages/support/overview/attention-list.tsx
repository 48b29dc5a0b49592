import {
  Badge,
  buttonClass,
  Card,
  Facts,
  Item,
  ItemList,
  Notice,
  RelativeTime,
  type Tone,
} from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import {
  BellRing,
  Ghost,
  GitMerge,
  FileUser,
  LockKeyhole,
  type LucideIcon,
  MailWarning,
  MailX,
  PowerOff,
  Scale,
  Siren,
  Table2,
  Webhook,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Outputs } from "../../../api";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";
import { PartyName } from "../../../people/party-name";

type Entry = Outputs["operator"]["overview"]["attention"][number];

const { attention } = words.overview;

const looks: Record<
  Entry["kind"],
  { icon: LucideIcon; tone: Tone; to?: string; search?: Record<string, string> }
> = {
  breach_clocks: { icon: Siren, tone: "danger", to: "/breaches" },
  auth_disabled: { icon: PowerOff, tone: "danger", to: "/settings" },
  disputes: { icon: Scale, tone: "danger", to: "/disputes" },
  alerts: { icon: BellRing, tone: "danger", to: "/alerts" },
  privacy_requests: { icon: FileUser, tone: "danger", to: "/privacy", search: { state: "attention" } },
  undeclared_tables: { icon: Table2, tone: "warning", to: "/data-map" },
  unmapped_tables: { icon: Table2, tone: "warning", to: "/data-map" },
  failed_mail: { icon: MailX, tone: "warning", to: "/mail" },
  failed_webhooks: { icon: Webhook, tone: "warning", to: "/settings", search: { tab: "webhooks" } },
  delayed_mail: { icon: MailWarning, tone: "warning", to: "/mail", search: { tab: "delayed" } },
  merge_requests: { icon: GitMerge, tone: "neutral", to: "/merges" },
  ghosts: { icon: Ghost, tone: "neutral", to: "/invitations", search: { tab: "ghosts" } },
  lockouts: { icon: LockKeyhole, tone: "neutral" },
};

function AttentionItem({ kind, count, capped, dueAt, examples }: Entry): ReactNode {
  const { icon, tone, to, search } = looks[kind];
  const { title, advice } = attention.kinds[kind];
  const amount = capped ? attention.atLeast(number(count)) : number(count);
  return (
    <Item
      icon={icon}
      tone={tone}
      title={title}
      badges={kind !== "auth_disabled" && <Badge tone={tone}>{amount}</Badge>}
      actions={
        to && (
          <Link to={to} search={search} className={buttonClass({ size: "small" })}>
            {attention.open}
            <span className="sr-only">{title}</span>
          </Link>
        )
      }
    >
      <Facts>
        {advice}
        {dueAt && <RelativeTime time={dueAt} phrase={attention.due} />}
      </Facts>
      {examples.length > 0 && (
        <p className="mt-1 flex flex-wrap gap-x-4 leading-6 wrap-anywhere text-ink">
          {examples.map((party) => (
            <PartyName key={party.id} party={party} />
          ))}
          {count > examples.length && attention.more(number(count - examples.length))}
        </p>
      )}
    </Item>
  );
}

export function AttentionList({ entries }: { entries: Entry[] }): ReactNode {
  if (entries.length === 0) return <Notice tone="success">{attention.clear}</Notice>;
  return (
    <Card title={attention.title}>
      <ItemList label={attention.title}>
        {entries.map((entry) => (
          <AttentionItem key={entry.kind} {...entry} />
        ))}
      </ItemList>
    </Card>
  );
}
