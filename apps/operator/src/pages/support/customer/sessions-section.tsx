import { Facts, Item, RelativeTime } from "@keyfold/ui";
import { Globe, Laptop, Smartphone, Tablet, Terminal } from "lucide-react";
import type { ReactNode } from "react";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { ListCard } from "./list-card";

const { sessions: say } = words.customer;
const icons = { computer: Laptop, phone: Smartphone, tablet: Tablet, other: Globe };

export function SessionsSection({ customer }: SectionProps): ReactNode {
  return (
    <ListCard title={say.title} none={say.none}>
      {customer.sessions.map(({ id, carrier, device, ipPrefix, createdAt, lastSeenAt }) => (
        <Item
          key={id}
          icon={carrier === "bearer" ? Terminal : icons[device.kind]}
          title={carrier === "bearer" ? say.apiToken : say.device(device.browser, device.os)}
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
