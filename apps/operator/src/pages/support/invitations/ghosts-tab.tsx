import { Badge, Button, type Column, DataTable, EmptyState, Notice, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Ghost } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Outputs, trpc } from "../../../api";
import { keepRows, useList } from "../../../lists/use-list";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { ToolDialog, type ToolUse } from "../customer/tool-dialog";
import { Recipient } from "../../../people/customer-link";
import { GhostCheck } from "./ghost-check";
import { InvitationLink } from "../../../people/invitation-link";

type Row = Outputs["operator"]["ghost"]["list"]["items"][number];

const { ghosts: say, tabs } = words.invitations;

const columns: Column<Row>[] = [
  { header: say.columns.address, cell: ({ email, userId }) => <Recipient address={email} userId={userId} /> },
  {
    header: say.columns.state,
    width: "w-48",
    cell: ({ state }) => <Badge tone="warning">{say.states[state].title}</Badge>,
  },
  { header: say.columns.since, width: "w-36", cell: ({ createdAt }) => <RelativeTime time={createdAt} /> },
];

/** A role that cannot reset a ghost can still resend its invitation. */
const invitationColumn: Column<Row> = {
  header: say.columns.actions,
  width: "w-48",
  cell: ({ email, userId }) =>
    !userId && <InvitationLink search={email}>{say.openInvitation}</InvitationLink>,
};

export function GhostsTab(): ReactNode {
  const can = useCan();
  const list = useList({});
  const query = useQuery(trpc.operator.ghost.list.queryOptions({ cursor: list.input.cursor }, keepRows));
  const [use, setUse] = useState<ToolUse>();
  const isOff = query.data?.resetEnabled === false;

  const actions: Column<Row> = {
    header: say.columns.actions,
    width: "w-28",
    cell: ({ email }) => (
      <Button
        size="small"
        aria-label={say.resetLabel(email)}
        isDisabled={isOff}
        onPress={() => setUse({ tool: "ghostReset", email })}
      >
        {say.reset}
      </Button>
    ),
  };

  return (
    <>
      {isOff && <Notice tone="neutral">{say.switchedOff}</Notice>}
      <GhostCheck onChoose={setUse} />
      <DataTable
        {...list.table}
        label={tabs.ghosts}
        columns={[...columns, can("customers:ghost-reset") ? actions : invitationColumn]}
        rowKey={(row) => row.email}
        query={query}
        empty={
          <EmptyState icon={Ghost} title={say.empty.title}>
            {say.empty.body}
          </EmptyState>
        }
      />
      {use && <ToolDialog {...use} onClose={() => setUse(undefined)} />}
    </>
  );
}
