import { Badge, type Column, Facts, RelativeTime, type Tone } from "@keyfold/ui";
import { Timer } from "lucide-react";
import type { Outputs } from "../../../api";
import { words } from "../../../wording";
import { Recipient } from "../../../people/customer-link";

export type TokenRow = Outputs["operator"]["tokens"]["list"]["items"][number];

const { tokens } = words;
const tones: Record<TokenRow["state"], Tone> = {
  active: "success",
  consumed: "neutral",
  expired: "neutral",
  revoked: "neutral",
};

export const tokenColumns: Column<TokenRow>[] = [
  {
    header: tokens.columns.token,
    cell: ({ sentTo, userId, purpose, issuedAt, consumedAt, network, userAgent }) => (
      <>
        <Recipient address={sentTo} userId={userId} />
        <div className="text-[0.8125rem]/5 text-muted">
          <Facts>
            {tokens.purposes[purpose]}
            <RelativeTime time={issuedAt} phrase={tokens.issued} />
            {consumedAt && <RelativeTime time={consumedAt} phrase={tokens.used} />}
            {network}
          </Facts>
          {userAgent && (
            <p className="truncate" title={userAgent}>
              {userAgent}
            </p>
          )}
        </div>
      </>
    ),
  },
  {
    header: tokens.columns.state,
    width: "w-40",
    cell: ({ state, expiresSoon }) =>
      expiresSoon ? (
        <Badge tone="warning" icon={Timer}>
          {tokens.expiresSoon}
        </Badge>
      ) : (
        <Badge tone={tones[state]}>{tokens.states[state]}</Badge>
      ),
  },
  { header: tokens.columns.attempts, width: "w-22", cell: ({ attempts }) => attempts },
  {
    header: tokens.columns.expires,
    width: "w-34",
    cell: ({ state, expiresAt }) =>
      (state === "active" || state === "expired") && <RelativeTime time={expiresAt} />,
  },
];
