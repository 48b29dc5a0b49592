import { Badge, Card, CopyableText, Detail, Details, formatDateTime } from "@keyfold/ui";
import type { ReactNode } from "react";
import { words } from "../../../wording";
import { CustomerStatus } from "../../../people/customer-status";
import type { SectionProps } from "./customer";

const { details: say } = words.customer;

export function DetailsSection({ customer }: SectionProps): ReactNode {
  const { id, email, role, source, createdAt, terms, passkeys, diagnosis } = customer;
  const lockedOut = diagnosis.some(({ problem }) => problem === "locked");
  return (
    <Card title={say.title}>
      <Details>
        <Detail label={say.status}>
          <CustomerStatus customer={{ ...customer, passkeyCount: passkeys.length, lockedOut }} />
          {role === "admin" && <Badge>{say.hostAdmin}</Badge>}
        </Detail>
        <Detail label={say.id}>
          <CopyableText value={id} what={say.idInWords} />
        </Detail>
        <Detail label={say.email}>
          <CopyableText value={email} what={say.emailInWords} />
        </Detail>
        <Detail label={say.created}>{say.createdAs(formatDateTime(createdAt, words.locale), source)}</Detail>
        {terms?.version && terms.acceptedAt && (
          <Detail label={say.terms}>
            {say.termsAccepted(terms.version, formatDateTime(terms.acceptedAt, words.locale))}
          </Detail>
        )}
      </Details>
    </Card>
  );
}
