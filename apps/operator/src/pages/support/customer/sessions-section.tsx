import { Facts, Item, RelativeTime } from "@keyfold/ui";
import { Globe, Laptop, Smartphone, Tablet, Terminal } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../../api";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { ItemAction } from "./item-action";
import { ListCard } from "./list-card";

const { sessions: say } = words.customer;
const icons = { computer: Laptop, phone: Smartphone, tablet: Tablet, other: Globe };

export function SessionsSection({ customer }: SectionProps): ReactNode {
  const mayEnd = useCan()("customers:revoke-sessions");
  const end = (sessionId: string) => (reason: string) =>
    api.operator.customers.revokeSession.mutate({ userId: customer.id, sessionId, reason });
  const named = customer.sessions.map((session) => ({
    ...session,
    name: session.carrier === "bearer" ? say.apiToken : say.device(session.device.browser, session.device.os),
  }));
  return (
    <ListCard title={say.title} none={say.none}>
      {named.map(({ id, name, carrier, device, ipPrefix, createdAt, lastSeenAt }) => (
        <Item
          key={id}
          icon={carrier === "bearer" ? Terminal : icons[device.kind]}
          title={name}
          actions={mayEnd && <ItemAction name={name} say={say.end} run={end(id)} />}
        >
          <Facts>
            <RelativeTime time={lastSeenAt} phrase={say.active} />
            <RelativeTime time={createdAt} phrase={say.opened} />
            {ipPrefix}
          </Facts>
        </Item>
      ))}
    </ListCard>
  );
}
