import { Page } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { useNavigate, useParams } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { audited, trpc } from "../../../api";
import { RecordView } from "../../../lists/record-view";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { DetailsSection } from "./details-section";
import { DiagnosisSection } from "./diagnosis-section";
import { GroupsSection } from "./groups-section";
import { HistorySection } from "./history-section";
import { MergesSection } from "./merges-section";
import { PasskeysSection } from "./passkeys-section";
import { SessionsSection } from "./sessions-section";
import { TokensSection } from "./tokens-section";
import { ToolDialog } from "./tool-dialog";
import { ToolMenu } from "./tool-menu";
import { isBouncing, type ToolName } from "./tools";

const { customer: say } = words;

function CustomerSections({ customer }: SectionProps): ReactNode {
  const [tool, setTool] = useState<ToolName>();
  const navigate = useNavigate();
  const showInvitation = (): void =>
    void navigate({ to: "/invitations", search: { search: customer.email }, replace: true });
  return (
    <Page
      title={customer.displayName}
      description={<bdi className="wrap-anywhere">{customer.email}</bdi>}
      actions={<ToolMenu customer={customer} onChoose={setTool} />}
    >
      <DiagnosisSection customer={customer} onChoose={setTool} />
      <DetailsSection customer={customer} />
      <GroupsSection customer={customer} />
      <PasskeysSection customer={customer} />
      <SessionsSection customer={customer} />
      <TokensSection customer={customer} />
      <MergesSection customer={customer} />
      <HistorySection customer={customer} />
      {tool && (
        <ToolDialog
          tool={tool}
          userId={customer.id}
          email={customer.email}
          isBouncing={isBouncing(customer)}
          onGone={showInvitation}
          onClose={() => setTool(undefined)}
        />
      )}
    </Page>
  );
}

export default function CustomerPage(): ReactNode {
  const { userId = "" } = useParams({ strict: false });
  const query = useQuery(trpc.operator.customers.get.queryOptions({ userId }, audited));
  return (
    <RecordView title={say.title} missing={say.missing} listPath="/customers" query={query}>
      {(customer) => <CustomerSections key={userId} customer={customer} />}
    </RecordView>
  );
}
