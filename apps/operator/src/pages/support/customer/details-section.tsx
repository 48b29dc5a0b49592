import { Badge, Button, Card, CopyableText, Detail, Details, formatDateTime } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { CustomerStatus } from "../../../people/customer-status";
import type { SectionProps } from "./customer";
import { EditDialog } from "./edit-dialog";
import { isOpen } from "./tools";

const { details: say } = words.customer;

export function DetailsSection({ customer }: SectionProps): ReactNode {
  const { id, email, role, source, createdAt, terms, passkeys, diagnosis } = customer;
  const lockedOut = diagnosis.some(({ problem }) => problem === "locked");
  const [isEditing, setEditing] = useState(false);
  const edit = useCan()("customers:edit") && isOpen(customer) && (
    <Button size="small" aria-label={words.customer.edit.title} onPress={() => setEditing(true)}>
      {words.customer.edit.button}
    </Button>
  );
  return (
    <Card title={say.title} actions={edit}>
      {isEditing && <EditDialog customer={customer} onClose={() => setEditing(false)} />}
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
