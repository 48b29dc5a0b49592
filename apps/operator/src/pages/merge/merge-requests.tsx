import { Button, buttonClass, Card, Facts, FailureNotice, Item, ItemList, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { GitMerge } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../actions/danger-dialog";
import { api, trpc } from "../../api";
import { useCan } from "../../session";
import { words } from "../../wording";

const { requests } = words.merges;
const { button: declineButton, ...declineDialog } = requests.decline;

export function MergeRequests(): ReactNode {
  const mayAnswer = useCan()("customers:merge:initiate");
  const { data, error } = useQuery(trpc.operator.merges.requests.queryOptions({}));
  const [declining, setDeclining] = useState<string>();
  if (!data?.items.length) return <FailureNotice error={error} />;

  return (
    <Card title={requests.title} description={data.nextCursor && requests.more}>
      <ItemList label={requests.title}>
        {data.items.map(({ userId, email, otherEmail, otherUserId, requestedAt }) => (
          <Item
            key={userId}
            icon={GitMerge}
            title={email}
            actions={
              mayAnswer && (
                <>
                  <Button size="small" onPress={() => setDeclining(userId)}>
                    {declineButton}
                  </Button>
                  <Link
                    to="/merges/new"
                    search={{ primary: userId, secondary: otherUserId ?? undefined }}
                    className={buttonClass({ size: "small" })}
                  >
                    {requests.review}
                  </Link>
                </>
              )
            }
          >
            <Facts>
              {requests.other(otherEmail)}
              {!otherUserId && requests.noAccount}
              <RelativeTime time={requestedAt} />
            </Facts>
          </Item>
        ))}
      </ItemList>
      {declining && (
        <DangerDialog
          {...declineDialog}
          isDangerous={false}
          run={(reason) => api.operator.merges.declineRequest.mutate({ userId: declining, reason })}
          onClose={() => setDeclining(undefined)}
        />
      )}
    </Card>
  );
}
