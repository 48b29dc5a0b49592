import { Badge, Facts, Item, RelativeTime } from "@keyfold/ui";
import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { ListCard } from "./list-card";

const { passkeys: say } = words.customer;

export function PasskeysSection({ customer }: SectionProps): ReactNode {
  return (
    <ListCard title={say.title} none={say.none}>
      {customer.passkeys.map(({ label, provider, backedUp, createdAt, lastUsedAt }, index) => (
        <Item
          key={index}
          icon={KeyRound}
          title={label}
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
