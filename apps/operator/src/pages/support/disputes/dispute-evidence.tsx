import { Badge, Card, Detail, Details, Facts, formatDateTime, Item, RelativeTime } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { CustomerLink } from "../../../people/customer-link";
import { words } from "../../../wording";
import { AuditEvent } from "../../oversight/audit/audit-event";
import { ListCard } from "../customer/list-card";
import type { Dispute, Stakes } from "./dispute-status";

const { page, passkeys: say, removedBy } = words.disputes;
const time = (isoTime: string): string => formatDateTime(isoTime, words.locale);

export function Claim({ dispute }: { dispute: Dispute }): ReactNode {
  const { userId: id, email, displayName, stakes } = dispute;
  return (
    <Card title={page.claim}>
      <Details>
        <Detail label={page.account}>
          <CustomerLink customer={{ id, email, displayName }} />
        </Detail>
        {stakes?.earlierEmail && (
          <Detail label={page.earlierEmail}>
            <bdi>{stakes.earlierEmail}</bdi>
            {stakes.earlierEmailTaken && <Badge tone="warning">{page.taken}</Badge>}
          </Detail>
        )}
        <Detail label={page.passkey}>
          <bdi>{dispute.passkeyLabel}</bdi>
        </Detail>
        <Detail label={page.signedIn}>{time(dispute.signedInAt)}</Detail>
        <Detail label={page.removed}>
          {time(dispute.removedAt)}, {removedBy[dispute.removedBy]}
        </Detail>
        <Detail label={page.opened}>{time(dispute.openedAt)}</Detail>
      </Details>
    </Card>
  );
}

export function Passkeys({ passkeys }: Pick<Stakes, "passkeys">): ReactNode {
  const { added, lastUsed, neverUsed } = words.customer.passkeys;
  return (
    <ListCard title={say.title} none={say.none}>
      {passkeys.map(({ reference, label, provider, state, isDisputing, atSignIn, createdAt, lastUsedAt }) => (
        <Item
          key={reference}
          icon={KeyRound}
          title={label}
          badges={
            <>
              <Badge tone={state === "active" ? "success" : "neutral"}>{say.states[state]}</Badge>
              {isDisputing && <Badge tone="danger">{say.disputing}</Badge>}
            </>
          }
        >
          <Facts>
            {say.atSignIn[atSignIn]}
            {provider !== label && provider}
            <RelativeTime time={createdAt} phrase={added} />
            {lastUsedAt ? <RelativeTime time={lastUsedAt} phrase={lastUsed} /> : neverUsed}
          </Facts>
        </Item>
      ))}
    </ListCard>
  );
}

/** The two sides: what led up to the disputing passkey's last sign-in, and what has happened without it. */
export function History({ dispute: { history, userId, stakes } }: { dispute: Dispute }): ReactNode {
  const all = (
    <Link to="/audit" search={{ targetId: stakes?.mergedUserId ?? userId }} className="link">
      {page.fullHistory}
    </Link>
  );
  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
      {(["before", "since"] as const).map((side) => (
        <ListCard key={side} {...page[side]} actions={all}>
          {history[side].map((row) => (
            <li key={row.id} className="px-4 py-3 wrap-anywhere sm:px-6">
              <AuditEvent row={row} />
              <p className="text-[0.8125rem]/6 text-muted">{time(row.at)}</p>
            </li>
          ))}
        </ListCard>
      ))}
    </div>
  );
}
