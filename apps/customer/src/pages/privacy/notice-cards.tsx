import { Card, Detail, Details } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { formatLength, type PrivacyNotice } from "./periods";

export function RetentionCard({ periods, tables }: PrivacyNotice): ReactNode {
  const {
    privacy: { retention: words },
    locale,
  } = useMessages();
  const rows = [
    [words.account, words.whileAccount],
    ...tables.map(({ label, days, reason, erase }) => [
      label,
      days
        ? formatLength({ amount: days, unit: "day" }, locale)
        : (reason ?? (erase === "detach" ? words.thenDetached : words.whileAccount)),
    ]),
    ...periods.map((period) => [period.what, `${formatLength(period, locale)} ${period.from}`]),
  ];
  return (
    <Card title={words.title}>
      <dl className="px-4 py-3 sm:px-6">
        {rows.map(([what, howLong], index) => (
          <div key={index} className="grid gap-x-6 py-1.5 wrap-anywhere sm:grid-cols-2">
            <dt>{what}</dt>
            <dd className="text-muted">{howLong}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

function Sentences({ items }: { items: string[] }): ReactNode {
  return (
    <ul>
      {items.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}

export function UseCard({ controller, purposes, recipients, contact }: PrivacyNotice): ReactNode {
  const { use: words } = useMessages().privacy;
  return (
    <Card title={words.title}>
      <Details>
        <Detail label={words.controller}>{controller}</Detail>
        <Detail label={words.purposes}>
          <Sentences items={purposes} />
        </Detail>
        <Detail label={words.recipients}>
          <Sentences items={recipients} />
        </Detail>
        {contact && <Detail label={words.contact}>{contact}</Detail>}
      </Details>
    </Card>
  );
}
