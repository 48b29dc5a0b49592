import {
  Badge,
  Button,
  type Column,
  DataTable,
  EmptyState,
  Facts,
  RelativeTime,
  type Tone,
} from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { MailPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { QuickAction } from "../../../actions/quick-action";
import { api, type Outputs, trpc } from "../../../api";
import { ChoiceFilter, FilterBar, SearchFilter } from "../../../lists/filters";
import { keepRows, useList } from "../../../lists/use-list";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { Recipient } from "../../../people/customer-link";

type Row = Outputs["operator"]["invitations"]["list"]["items"][number];

const { invitations: say } = words;
const { resend, revoke } = api.operator.invitations;
const tones: Record<Row["state"], Tone> = {
  pending: "accent",
  expired: "warning",
  accepted: "success",
  revoked: "neutral",
  superseded: "neutral",
};

const columns: Column<Row>[] = [
  {
    header: say.columns.person,
    cell: ({ email, name, userId, invitedByName, termsAcceptedAt, expiresAt }) => (
      <>
        <Recipient address={email} userId={userId} />
        <div className="text-[0.8125rem]/5 text-muted">
          <Facts>
            {name && <bdi>{name}</bdi>}
            {invitedByName && say.invitedBy(invitedByName)}
            {termsAcceptedAt && say.termsAccepted}
            {expiresAt && <RelativeTime time={expiresAt} phrase={say.expires} />}
          </Facts>
        </div>
      </>
    ),
  },
  {
    header: say.columns.state,
    width: "w-34",
    cell: ({ state }) => <Badge tone={tones[state]}>{say.states[state]}</Badge>,
  },
  { header: say.columns.sent, width: "w-32", cell: ({ sentAt }) => <RelativeTime time={sentAt} /> },
];

export function InvitationsTab(): ReactNode {
  const can = useCan();
  const list = useList({ search: "text", state: Object.keys(tones) as Row["state"][] });
  const query = useQuery(trpc.operator.invitations.list.queryOptions(list.input, keepRows));
  const [revoking, setRevoking] = useState<Row>();

  const actions: Column<Row> = {
    header: say.columns.actions,
    width: "w-50",
    cell: (row) =>
      row.state !== "accepted" &&
      row.state !== "revoked" && (
        <div className="flex gap-2">
          {row.state !== "superseded" && (
            <QuickAction
              {...say.resend}
              label={say.resend.label(row.email)}
              run={() => resend.mutate({ id: row.id })}
            />
          )}
          <Button size="small" aria-label={say.revoke.label(row.email)} onPress={() => setRevoking(row)}>
            {say.revoke.action}
          </Button>
        </div>
      ),
  };

  return (
    <>
      <FilterBar>
        <SearchFilter label={say.search} {...list.filter("search")} />
        <ChoiceFilter label={say.columns.state} choices={say.states} {...list.filter("state")} />
      </FilterBar>
      <DataTable
        {...list.table}
        label={say.tabs.invitations}
        columns={can("customers:invite") ? [...columns, actions] : columns}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={MailPlus} title={say.empty.title}>
            {say.empty.body}
          </EmptyState>
        }
      />
      {revoking && (
        <DangerDialog
          title={say.revoke.title}
          description={<bdi>{revoking.email}</bdi>}
          effects={say.revoke.effects}
          action={say.revoke.action}
          run={(reason) => revoke.mutate({ id: revoking.id, reason })}
          done={say.revoke.done}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}
