import { Badge, Button, type Column, DataTable, EmptyState, Page, Person, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { ShieldUser, UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, trpc } from "../../../api";
import { readAllPages } from "../../../lists/read-all-pages";
import { useOperator } from "../../../session";
import { words } from "../../../wording";
import { MemberMenu } from "./member-menu";
import { InviteDialog, type Member, type MemberAction, MemberDialog } from "./team-dialogs";

const { team } = words;
const tones = { active: "success", invited: "accent", lapsed: "warning", disabled: "neutral" } as const;

function stateOf({ status, passkeyCount, invitedUntil }: Member): keyof typeof tones {
  if (status === "disabled" || passkeyCount > 0) return status;
  return invitedUntil ? "invited" : "lapsed";
}

export default function TeamPage(): ReactNode {
  const self = useOperator();
  const query = useQuery({
    queryKey: trpc.operator.team.pathKey(),
    queryFn: () => readAllPages(api.operator.team.list.query),
  });
  const [dialog, setDialog] = useState<"invite" | { member: Member; action: MemberAction }>();
  const close = (): void => setDialog(undefined);

  // Whoever sees this page is a superadmin who can sign in, so only they can be the last.
  const mayHaveSuccessor = query.data?.items.some(
    (row) => row.id !== self.id && row.role === "superadmin" && stateOf(row) === "active",
  );

  const columns: Column<Member>[] = [
    {
      header: team.columns.operator,
      cell: (row) => (
        <div className="flex items-center gap-3">
          <Person {...row} />
          {row.id === self.id && <Badge>{team.you}</Badge>}
        </div>
      ),
    },
    { header: team.columns.role, width: "w-30", cell: (row) => words.roles[row.role] },
    {
      header: team.columns.state,
      width: "w-38",
      cell: (row) => <Badge tone={tones[stateOf(row)]}>{team.states[stateOf(row)]}</Badge>,
    },
    {
      header: team.columns.lastSeen,
      width: "w-36",
      cell: ({ passkeyUsedAt }) => (passkeyUsedAt ? <RelativeTime time={passkeyUsedAt} /> : team.never),
    },
    {
      header: team.columns.actions,
      width: "w-22",
      cell: (member) => (
        <MemberMenu
          member={member}
          isLastSuperadmin={member.id === self.id && !mayHaveSuccessor}
          onChoose={(action) => setDialog({ member, action })}
        />
      ),
    },
  ];

  return (
    <Page
      title={team.title}
      description={team.description}
      actions={
        <Button variant="primary" icon={UserPlus} onPress={() => setDialog("invite")}>
          {team.invite.open}
        </Button>
      }
    >
      <DataTable
        label={team.title}
        columns={columns}
        rowKey={(row) => row.id}
        query={query}
        empty={<EmptyState icon={ShieldUser} title={team.empty} />}
      />
      {dialog === "invite" ? (
        <InviteDialog onClose={close} />
      ) : (
        dialog && <MemberDialog {...dialog} onClose={close} />
      )}
    </Page>
  );
}
