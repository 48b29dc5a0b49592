import { Button, Card, CardBody, formatDateTime, Notice, Progress, RelativeTime, useNow } from "@keyfold/ui";
import { ArrowLeftRight, Split } from "lucide-react";
import type { ReactNode } from "react";
import { useCan, useOperator } from "../../session";
import { words } from "../../wording";
import type { MergeAction } from "./merge-dialog";
import type { Merge } from "./merge-status";

const { page, actions } = words.merges;
const inWords = (time: string): string => formatDateTime(time, words.locale);

interface StandingProps {
  merge: Merge;
  onAct: (action: MergeAction) => void;
}

function Waiting({ merge, onAct }: StandingProps): ReactNode {
  const can = useCan();
  const isCodeUsed = (merge.primaryVerifiedAt ?? merge.secondaryVerifiedAt) !== null;
  const noSwap = merge.swappedAt ? actions.swap.spent : isCodeUsed && actions.swap.used;
  const [maySwap, mayCancel] = [can("customers:merge:swap-primary"), can("customers:merge:cancel")];
  const buttons = (maySwap || mayCancel) && (
    <>
      {maySwap && (
        <Button size="small" icon={ArrowLeftRight} isDisabled={!!noSwap} onPress={() => onAct("swap")}>
          {actions.swap.action}
        </Button>
      )}
      {mayCancel && (
        <Button size="small" onPress={() => onAct("cancel")}>
          {actions.cancel.action}
        </Button>
      )}
    </>
  );
  return (
    <Notice action={buttons}>
      <RelativeTime time={merge.expiresAt} phrase={page.expires} /> {maySwap && noSwap}
    </Notice>
  );
}

function Merged({ merge, onAct }: StandingProps): ReactNode {
  const [can, operator, now] = [useCan(), useOperator(), useNow()];
  const { reversibleUntil, reversalBlockedAt, failure } = merge;
  const until = reversibleUntil && now < Date.parse(reversibleUntil) ? reversibleUntil : null;
  const mayReverse = until !== null && can("customers:merge:reverse");
  const isOwn = merge.initiatedBy === operator.id;
  const button = mayReverse && (
    <Button size="small" icon={Split} isDisabled={isOwn} onPress={() => onAct("reverse")}>
      {actions.reverse.action}
    </Button>
  );
  return (
    <Notice
      tone={failure ? "danger" : "neutral"}
      title={failure ? page.reversalFailed : undefined}
      action={button}
    >
      {failure} {reversalBlockedAt && page.blocked(inWords(reversalBlockedAt))}{" "}
      {until ? page.reversible(inWords(until)) : page.final} {mayReverse && isOwn && page.ownMerge}
    </Notice>
  );
}

/** Where the merge stands, and what can be done about it now. */
export function MergeStanding(props: StandingProps): ReactNode {
  const { status, failure, reversalDueAt } = props.merge;
  if (status === "initiated") return <Waiting {...props} />;
  if (status === "completed") return <Merged {...props} />;
  if (status === "failed") {
    return (
      <Notice tone="danger" title={page.failed}>
        {failure}
      </Notice>
    );
  }
  if (reversalDueAt) {
    return (
      <Notice tone="warning">
        {page.reversing(inWords(reversalDueAt))} {page.since}
      </Notice>
    );
  }
  return (
    (status === "verified" || status === "in_progress") && (
      <Card>
        <CardBody>
          <Progress label={page.running} />
        </CardBody>
      </Card>
    )
  );
}
