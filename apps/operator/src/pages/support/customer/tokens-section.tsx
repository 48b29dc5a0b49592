import { Badge, Facts, Item, RelativeTime } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { Link2, Phone } from "lucide-react";
import type { ReactNode } from "react";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { ListCard } from "./list-card";

const { tokens: say } = words.customer;
const { purposes, states, issued } = words.tokens;

export function TokensSection({ customer }: SectionProps): ReactNode {
  const all = (
    <Link to="/tokens" search={{ userId: customer.id }} className="link">
      {say.all}
    </Link>
  );
  return (
    <ListCard title={say.title} none={say.none} actions={all}>
      {customer.tokens.map(({ id, purpose, state, attempts, issuedAt, expiresAt }) => (
        <Item
          key={id}
          icon={purpose === "reset_code" ? Phone : Link2}
          title={purposes[purpose]}
          badges={<Badge tone={state === "active" ? "success" : "neutral"}>{states[state]}</Badge>}
        >
          <Facts>
            <RelativeTime time={issuedAt} phrase={issued} />
            {state === "active" && <RelativeTime time={expiresAt} phrase={say.expires} />}
            {attempts > 0 && say.attempts(attempts)}
          </Facts>
        </Item>
      ))}
    </ListCard>
  );
}
