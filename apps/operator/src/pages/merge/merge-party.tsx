import { Badge, Button, Card, CardBody } from "@keyfold/ui";
import { Check, Clock, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "../../session";
import { words } from "../../wording";
import { CustomerLink } from "../../people/customer-link";
import type { Merge, Side } from "./merge-status";

const { merges } = words;
const { page } = merges;
const { resend } = merges.actions;

function Answer({ isGiven, yes, no }: { isGiven: boolean; yes: string; no: string }): ReactNode {
  return (
    <Badge tone={isGiven ? "success" : "neutral"} icon={isGiven ? Check : Clock}>
      {isGiven ? yes : no}
    </Badge>
  );
}

export function MergeParty({
  merge,
  side,
  onResend,
}: {
  merge: Merge;
  side: Side;
  onResend: () => void;
}): ReactNode {
  const can = useCan();
  const { email, mailStatus, triesLeft, reversalConfirmedAt, ...account } = merge[side];
  const isWaiting = merge.status === "initiated";
  const isOnHold = merge.status === "reversal_pending";
  // The code that was mailed to this address is the one that the other account enters.
  const isCodeOut = isWaiting && !merge[side === "primary" ? "secondaryVerifiedAt" : "primaryVerifiedAt"];
  const troubles = [
    (isCodeOut || isOnHold) && (mailStatus === "queued" || mailStatus === "failed") && page.mail[mailStatus],
    isCodeOut && triesLeft === 0 && page.codeDead,
    isCodeOut && merge.resendsLeft === 0 && resend.spent,
  ].filter((trouble) => trouble !== false);

  const resendButton = isCodeOut && can("customers:merge:resend") && (
    <Button
      size="small"
      aria-label={resend.label(email ?? "")}
      isDisabled={merge.resendsLeft === 0}
      onPress={onResend}
    >
      {resend.action}
    </Button>
  );
  return (
    <Card title={merges.sides[side]} description={isWaiting && merges.fates[side]} actions={resendButton}>
      <CardBody>
        <CustomerLink customer={{ ...account, email: email ?? merges.tombstone }} />
        <div className="flex flex-wrap gap-1.5 empty:hidden">
          {isWaiting && (
            <Answer isGiven={merge[`${side}VerifiedAt`] !== null} yes={page.proved} no={page.unproved} />
          )}
          {isOnHold && (
            <Answer isGiven={reversalConfirmedAt !== null} yes={page.confirmed} no={page.unconfirmed} />
          )}
          {troubles.map((trouble) => (
            <Badge key={trouble} tone="warning" icon={TriangleAlert}>
              {trouble}
            </Badge>
          ))}
        </div>
      </CardBody>
    </Card>
  );
}
