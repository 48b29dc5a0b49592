import {
  Badge,
  Card,
  Facts,
  formatDate,
  formatDateTime,
  Item,
  ItemList,
  type Tone,
  useNow,
} from "@keyfold/ui";
import { GitMerge } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import type { OwnMerge } from "./own-merge";

const tones = {
  completed: "success",
  reversal_pending: "warning",
  reversed: "neutral",
  cancelled: "neutral",
  expired: "neutral",
  failed: "danger",
} satisfies Partial<Record<OwnMerge["status"], Tone>>;

type PastMerge = OwnMerge & { status: keyof typeof tones };

function PastMergeRow({ merge }: { merge: PastMerge }): ReactNode {
  const {
    locale,
    merge: { history: words },
  } = useMessages();
  const now = useNow();
  const { status, reversibleUntil, reversalDueAt } = merge;
  const isReversible = status === "completed" && reversibleUntil && Date.parse(reversibleUntil) > now;
  return (
    <Item
      icon={GitMerge}
      tone={tones[status]}
      title={merge.otherAddress ?? words.formerAccount}
      badges={<Badge tone={tones[status]}>{words.statuses[status]}</Badge>}
    >
      <Facts>
        {formatDate(merge.endedAt ?? merge.completedAt ?? merge.createdAt, locale)}
        {isReversible && words.reversible(formatDate(reversibleUntil, locale))}
        {reversalDueAt && words.reversing(formatDateTime(reversalDueAt, locale))}
        {!merge.completedAt && words.unchanged}
      </Facts>
    </Item>
  );
}

export function MergeHistory({ merges }: { merges: OwnMerge[] }): ReactNode {
  const { history: words } = useMessages().merge;
  const past = merges.filter((merge): merge is PastMerge => merge.status in tones);
  if (past.length === 0) return null;
  return (
    <Card title={words.title}>
      <ItemList label={words.title}>
        {past.map((merge) => (
          <PastMergeRow key={merge.mergeId} merge={merge} />
        ))}
      </ItemList>
    </Card>
  );
}
