import { Button, Notice, Page, QueryView } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { ArrowLeftRight } from "lucide-react";
import type { ReactNode } from "react";
import { audited, trpc } from "../../api";
import { useList } from "../../lists/use-list";
import { words } from "../../wording";
import { AccountPicker, sideWords } from "../../people/account-picker";
import { MergePreview } from "./merge-preview";
import { sides } from "./merge-status";

const { start, preview } = words.merges;

function PreviewOf(pair: { primaryUserId: string; secondaryUserId: string }): ReactNode {
  const query = useQuery(trpc.operator.merges.preview.queryOptions(pair, audited));
  return (
    <QueryView query={query} bringsCards>
      {(plan) => <MergePreview plan={plan} />}
    </QueryView>
  );
}

export default function NewMergePage(): ReactNode {
  const navigate = useNavigate();
  const { filters, filter } = useList({ primary: "text", secondary: "text" });
  const { primary, secondary } = filters;
  const swap = (): void =>
    void navigate({ to: ".", search: { primary: secondary, secondary: primary }, replace: true });

  return (
    <Page
      title={start}
      description={preview.description}
      actions={
        (primary ?? secondary) && (
          <Button icon={ArrowLeftRight} onPress={swap}>
            {preview.swap}
          </Button>
        )
      }
    >
      <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
        {sides.map((side) => (
          <AccountPicker key={side} say={sideWords(side)} {...filter(side)} />
        ))}
      </div>
      {primary && primary === secondary && <Notice tone="warning">{preview.sameAccount}</Notice>}
      {primary && secondary && primary !== secondary && (
        <PreviewOf primaryUserId={primary} secondaryUserId={secondary} />
      )}
    </Page>
  );
}
