import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { words } from "../../../wording";
import { GroupItem } from "../../integration/groups/group-item";
import type { SectionProps } from "./customer";
import { ListCard } from "./list-card";

/** Shown only for a customer who is in a group, since many installations have none. */
export function GroupsSection({ customer }: SectionProps): ReactNode {
  const { data } = useQuery(trpc.operator.groups.list.queryOptions({ userId: customer.id }));
  if (!data?.items.length) return null;
  return (
    <ListCard title={words.groups.title} none={words.groups.empty.title}>
      {data.items.map((group) => (
        <GroupItem key={group.name} group={group} />
      ))}
    </ListCard>
  );
}
