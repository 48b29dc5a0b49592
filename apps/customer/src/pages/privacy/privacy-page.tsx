import { Button, Card, Page, QueryView } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { OnHold } from "../../shell/on-hold";
import { EraseDialog } from "./erase-dialog";
import { ExportCard } from "./export-card";
import { RetentionCard, UseCard } from "./notice-cards";
import { formatLength, periodOf, type PrivacyNotice } from "./periods";

function EraseCard({ notice }: { notice: PrivacyNotice }): ReactNode {
  const {
    privacy: { erase: words },
    locale,
  } = useMessages();
  const [isOpen, setOpen] = useState(false);
  const button = (
    <OnHold>
      {(hold) => (
        <Button {...hold} className="text-danger" onPress={() => setOpen(true)}>
          {words.button}
        </Button>
      )}
    </OnHold>
  );
  return (
    <Card
      title={words.title}
      description={words.description(formatLength(periodOf(notice, "erasureDays"), locale))}
      actions={button}
    >
      {isOpen && <EraseDialog notice={notice} onClose={() => setOpen(false)} />}
    </Card>
  );
}

export default function PrivacyPage(): ReactNode {
  const { privacy: words } = useMessages();
  const query = useQuery(trpc.gdpr.retention.queryOptions(undefined, { staleTime: 60_000 }));
  return (
    <Page title={words.title} description={words.description}>
      <ExportCard />
      <QueryView query={query} bringsCards>
        {(notice) => (
          <>
            <RetentionCard {...notice} />
            <UseCard {...notice} />
            <EraseCard notice={notice} />
          </>
        )}
      </QueryView>
    </Page>
  );
}
