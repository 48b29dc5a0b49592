import { Badge, Facts, Item, RelativeTime } from "@keyfold/ui";
import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../../api";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { ItemAction } from "./item-action";
import { ListCard } from "./list-card";
import { isOpen } from "./tools";

const { passkeys: say } = words.customer;

export function PasskeysSection({ customer }: SectionProps): ReactNode {
  const mayRemove = useCan()("customers:clear-passkeys") && isOpen(customer) && customer.passkeys.length > 1;
  const remove = (passkey: string) => (reason: string) =>
    api.operator.customers.removePasskey.mutate({ userId: customer.id, passkey, reason });
  return (
    <ListCard title={say.title} none={say.none}>
      {customer.passkeys.map(({ reference, label, provider, backedUp, createdAt, lastUsedAt }) => (
        <Item
          key={reference}
          icon={KeyRound}
          title={label}
          actions={mayRemove && <ItemAction name={label} say={say.remove} run={remove(reference)} />}
          badges={<Badge>{backedUp ? say.synced : say.notSynced}</Badge>}
        >
          <Facts>
            {provider !== label && provider}
            <RelativeTime time={createdAt} phrase={say.added} />
            {lastUsedAt ? <RelativeTime time={lastUsedAt} phrase={say.lastUsed} /> : say.neverUsed}
          </Facts>
        </Item>
      ))}
    </ListCard>
  );
}
