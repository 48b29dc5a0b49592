import { Button, type Column, DataTable, EmptyState, Page, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { useParams } from "@tanstack/react-router";
import { UserPlus, UsersRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Outputs, trpc } from "../../../api";
import { RecordView } from "../../../lists/record-view";
import { keepRows, useList } from "../../../lists/use-list";
import { CustomerLink } from "../../../people/customer-link";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { AddMemberDialog, RemoveMemberDialog } from "./group-dialogs";

type Member = Outputs["operator"]["groups"]["members"]["items"][number];

const { groups: say } = words;

export default function GroupPage(): ReactNode {
  const { name = "" } = useParams({ strict: false });
  const mayManage = useCan()("groups:manage");
  const list = useList({});
  const query = useQuery(trpc.operator.groups.members.queryOptions({ name, ...list.input }, keepRows));
  const [dialog, setDialog] = useState<"add" | Member>();
  const close = (): void => setDialog(undefined);

  const columns: Column<Member>[] = [
    { header: say.columns.member, cell: (row) => <CustomerLink customer={row} /> },
    { header: say.columns.added, width: "w-40", cell: (row) => <RelativeTime time={row.addedAt} /> },
  ];
  const removal: Column<Member> = {
    header: say.columns.actions,
    width: "w-32",
    cell: (row) => (
      <Button size="small" aria-label={say.remove.openFor(row.displayName)} onPress={() => setDialog(row)}>
        {say.remove.open}
      </Button>
    ),
  };
  const add = mayManage && (
    <Button variant="primary" icon={UserPlus} onPress={() => setDialog("add")}>
      {say.add.title}
    </Button>
  );
  return (
    <RecordView title={say.title} missing={say.missing} listPath="/groups" query={query}>
      {() => (
        <Page title={name} description={say.pageDescription} actions={add}>
          <DataTable
            {...list.table}
            label={say.membersOf(name)}
            columns={mayManage ? [...columns, removal] : columns}
            rowKey={(row) => row.id}
            query={query}
            empty={<EmptyState icon={UsersRound} title={say.noMembers} />}
          />
          {dialog === "add" ? (
            <AddMemberDialog name={name} onClose={close} />
          ) : (
            dialog && <RemoveMemberDialog name={name} member={dialog} onClose={close} />
          )}
        </Page>
      )}
    </RecordView>
  );
}
