import { Card, CardBody, Page, Progress, QueryView } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { trpc } from "../../api";
import { rememberClosingMerge } from "../../closing-merge";
import { useMessages } from "../../messages/catalogue";
import { MergeHistory } from "./merge-history";
import { MergeRequest } from "./merge-request";
import { OpenMerge } from "./open-merge";
import { isRunning, type OwnMerge } from "./own-merge";

/** The other half of a merge happens in another browser, or on the server. */
function refreshMs([latest]: OwnMerge[] = []): number | false {
  if (latest && isRunning(latest)) return 750;
  return latest?.status === "initiated" && 4000;
}

function Merges({ merges }: { merges: OwnMerge[] }): ReactNode {
  const { merge: words } = useMessages();
  const [latest] = merges;
  const isOpen = latest && (latest.status === "initiated" || isRunning(latest));
  const closingId = isOpen && latest.side === "secondary" ? latest.mergeId : undefined;
  useEffect(() => {
    if (closingId) rememberClosingMerge(closingId);
  }, [closingId]);

  return (
    <>
      {!isOpen && <MergeRequest />}
      {latest?.status === "initiated" && <OpenMerge key={latest.mergeId} merge={latest} />}
      {latest && isRunning(latest) && (
        <Card>
          <CardBody>
            <Progress label={words.open.running} />
          </CardBody>
        </Card>
      )}
      <MergeHistory merges={merges} />
    </>
  );
}

export default function MergePage(): ReactNode {
  const { merge: words } = useMessages();
  const query = useQuery(
    trpc.merge.list.queryOptions(undefined, {
      staleTime: 0,
      refetchInterval: ({ state }) => refreshMs(state.data),
    }),
  );
  return (
    <Page title={words.title} description={words.description}>
      <QueryView query={query} bringsCards>
        {(merges) => <Merges merges={merges} />}
      </QueryView>
    </Page>
  );
}
