import { Card, CardBody, Facts, Item, ItemList, QueryView, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { GitMerge } from "lucide-react";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import type { MergeRow } from "../../merge/merge-columns";
import { mergePath, MergeStatus } from "../../merge/merge-status";
import type { SectionProps } from "./customer";

const { merges } = words;
const { ofCustomer } = merges;

function MergeItem({ merge, userId }: { merge: MergeRow; userId: string }): ReactNode {
  const title =
    merge.primaryUserId === userId
      ? ofCustomer.from(merge.secondaryEmail ?? merges.tombstone)
      : ofCustomer.into(merge.primaryEmail ?? merges.tombstone);
  const open = (
    <Link to={mergePath(merge.mergeId)} className="link">
      {merges.preview.open}
    </Link>
  );
  return (
    <Item icon={GitMerge} title={title} badges={<MergeStatus status={merge.status} />} actions={open}>
      <Facts>
        <RelativeTime time={merge.createdAt} phrase={ofCustomer.started} />
        <span className="wrap-anywhere">{merges.page.ticket(merge.ticket)}</span>
      </Facts>
    </Item>
  );
}

export function MergesSection({ customer: { id: userId, status } }: SectionProps): ReactNode {
  const can = useCan();
  const query = useQuery(trpc.operator.merges.list.queryOptions({ userId, limit: 5 }));
  const links = (
    <div className="flex flex-wrap gap-x-5">
      {query.data?.nextCursor && (
        <Link to="/merges" search={{ userId }} className="link">
          {merges.showAll}
        </Link>
      )}
      {status === "active" && can("customers:merge:initiate") && (
        <Link to="/merges/new" search={{ primary: userId }} className="link">
          {ofCustomer.start}
        </Link>
      )}
    </div>
  );
  return (
    <Card title={merges.title} actions={links}>
      <QueryView query={query} skeletonRows={1}>
        {({ items }) =>
          items.length === 0 ? (
            <CardBody>
              <p className="text-muted">{ofCustomer.none}</p>
            </CardBody>
          ) : (
            <ItemList label={merges.title}>
              {items.map((merge) => (
                <MergeItem key={merge.mergeId} merge={merge} userId={userId} />
              ))}
            </ItemList>
          )
        }
      </QueryView>
    </Card>
  );
}
