import { Button, Notice, Page, Tabs } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { ListPlus, Plus } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { infoQuery } from "../../../api";
import { useTab } from "../../../lists/use-tab";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { GhostsTab } from "./ghosts-tab";
import { InvitationsTab } from "./invitations-tab";
import { InviteDialog } from "./invite-dialog";

// It brings the CSV parser along.
const BulkInviteDialog = lazy(() => import("./bulk-invite-dialog"));

const { invitations: say } = words;

export default function InvitationsPage(): ReactNode {
  const can = useCan();
  const tab = useTab(["invitations", "ghosts"]);
  const signup = useQuery(infoQuery).data?.signup;
  const [inviting, setInviting] = useState<"one" | "many">();
  const close = (): void => setInviting(undefined);

  const actions = can("customers:invite") && (
    <>
      <Button icon={ListPlus} onPress={() => setInviting("many")}>
        {say.bulk.open}
      </Button>
      <Button variant="primary" icon={Plus} onPress={() => setInviting("one")}>
        {say.invite.open}
      </Button>
    </>
  );

  return (
    <Page title={say.title} description={say.description} actions={actions}>
      {signup === "closed" && <Notice tone="warning">{say.signupClosed}</Notice>}
      <Tabs
        {...tab}
        label={say.title}
        tabs={[
          { id: "invitations", label: say.tabs.invitations, content: <InvitationsTab /> },
          { id: "ghosts", label: say.tabs.ghosts, content: <GhostsTab /> },
        ]}
      />
      {inviting === "one" && <InviteDialog onClose={close} />}
      <Suspense>{inviting === "many" && <BulkInviteDialog onClose={close} />}</Suspense>
    </Page>
  );
}
