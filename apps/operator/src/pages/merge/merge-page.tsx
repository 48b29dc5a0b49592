import { CopyableText, Page } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { useParams } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { trpc } from "../../api";
import { RecordView } from "../../lists/record-view";
import { words } from "../../wording";
import { type MergeAction, MergeDialog } from "./merge-dialog";
import { MergeParty } from "./merge-party";
import { MergeStanding } from "./merge-standing";
import { type Merge, MergeStatus, sides } from "./merge-status";
import { MergeTimeline } from "./merge-timeline";

const { page } = words.merges;

/** In these states the next step is the customer's or the server's. */
const refreshMs: Partial<Record<Merge["status"], number>> = {
  initiated: 3000,
  verified: 1000,
  in_progress: 1000,
  reversal_pending: 3000,
};

function MergeView({ merge }: { merge: Merge }): ReactNode {
  // The dialog keeps the merge as it was, so that a refresh cannot change what its effects say.
  const [acting, setActing] = useState<{ action: MergeAction; merge: Merge }>();
  const act = (action: MergeAction): void => setActing({ action, merge });
  const description = (
    <span className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <MergeStatus status={merge.status} />
      <span className="wrap-anywhere">{page.ticket(merge.ticket)}</span>
      <CopyableText value={merge.mergeId} what={page.id} />
    </span>
  );
  return (
    <Page title={page.title} description={description}>
      <MergeStanding merge={merge} onAct={act} />
      <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
        {sides.map((side) => (
          <MergeParty key={merge[side].id} merge={merge} side={side} onResend={() => act(side)} />
        ))}
      </div>
      <MergeTimeline events={merge.timeline} />
      {acting && <MergeDialog {...acting} onClose={() => setActing(undefined)} />}
    </Page>
  );
}

export default function MergePage(): ReactNode {
  const { mergeId = "" } = useParams({ strict: false });
  const query = useQuery(
    trpc.operator.merges.get.queryOptions(
      { mergeId },
      { refetchInterval: ({ state }) => (state.data && refreshMs[state.data.status]) ?? false },
    ),
  );
  return (
    <RecordView title={page.title} missing={page.missing} listPath="/merges" query={query}>
      {(merge) => <MergeView merge={merge} />}
    </RecordView>
  );
}
