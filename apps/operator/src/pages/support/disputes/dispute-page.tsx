import { Button, buttonClass, CopyableText, Notice, Page, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link, useParams } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { trpc } from "../../../api";
import { RecordView } from "../../../lists/record-view";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { Claim, History, Passkeys } from "./dispute-evidence";
import { type Dispute, DisputeStatus, type Outcome, type Stakes } from "./dispute-status";
import { RestoreDialog, UpholdDialog } from "./resolve-dialogs";

const { page, restore, uphold } = words.disputes;
const dialogs = { restore: RestoreDialog, uphold: UpholdDialog };

function Decision({ stakes, onChoose }: { stakes: Stakes; onChoose: (outcome: Outcome) => void }): ReactNode {
  const isAdmin = useCan()("customers:resolve-dispute");
  const { isParty, mergedUserId } = stakes;
  const choices = isAdmin && !isParty && (
    <>
      {mergedUserId ? (
        <Link to="/merges" search={{ userId: mergedUserId }} className={buttonClass({ size: "small" })}>
          {page.openMerges}
        </Link>
      ) : (
        <Button size="small" onPress={() => onChoose("restore")}>
          {restore.action}
        </Button>
      )}
      <Button size="small" onPress={() => onChoose("uphold")}>
        {uphold.action}
      </Button>
    </>
  );
  return (
    <Notice tone="warning" title={page.open.title} action={choices}>
      <p>{page.open.body}</p>
      {mergedUserId && <p>{page.merged}</p>}
      {!choices && <p className="font-medium">{isAdmin ? page.party : page.needsAdmin}</p>}
    </Notice>
  );
}

function DisputeView({ dispute }: { dispute: Dispute }): ReactNode {
  // The dialog keeps the stakes as they were, since a resolved dispute has none.
  const [acting, setActing] = useState<{ outcome: Outcome; stakes: Stakes }>();
  const { disputeId, stakes, outcome, resolvedAt } = dispute;
  const Dialog = acting && dialogs[acting.outcome];
  const description = (
    <span className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <DisputeStatus outcome={outcome} />
      <CopyableText value={disputeId} what={page.id} />
    </span>
  );
  return (
    <Page title={page.title} description={description}>
      {stakes && <Decision stakes={stakes} onChoose={(chosen) => setActing({ outcome: chosen, stakes })} />}
      {outcome && resolvedAt && (
        <Notice tone="neutral">
          <RelativeTime time={resolvedAt} phrase={page.resolved[outcome]} />
        </Notice>
      )}
      <Claim dispute={dispute} />
      {stakes && <Passkeys passkeys={stakes.passkeys} />}
      <History dispute={dispute} />
      {Dialog && <Dialog disputeId={disputeId} stakes={acting.stakes} onClose={() => setActing(undefined)} />}
    </Page>
  );
}

export default function DisputePage(): ReactNode {
  const { disputeId = "" } = useParams({ strict: false });
  const query = useQuery(trpc.operator.disputes.get.queryOptions({ disputeId }));
  return (
    <RecordView title={page.title} missing={page.missing} listPath="/disputes" query={query}>
      {(dispute) => <DisputeView dispute={dispute} />}
    </RecordView>
  );
}
