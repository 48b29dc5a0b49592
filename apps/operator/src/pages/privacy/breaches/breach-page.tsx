import { Badge, buttonClass, Card, Detail, Details, formatDateTime, Page } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { FileText, Pencil, ScrollText } from "lucide-react";
import type { ReactNode } from "react";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";
import { AffectedList } from "./affected-list";
import { type Breach, breachPath, BreachView } from "./breach-view";
import { ClockCard } from "./clock";
import { CustomerMail } from "./customer-mail";
import { laterFields } from "./draft";

const { breaches, locale } = words;
const { fields, page } = breaches;

function Text({ label, value }: { label: string; value: string | null }): ReactNode {
  return (
    <Detail label={label}>
      <bdi className={value ? "whitespace-pre-wrap" : "text-muted"}>{value ?? page.blank}</bdi>
    </Detail>
  );
}

function affectedInWords({ scope, affectedCount }: Breach): string {
  if (scope === "unknown") return breaches.notYetKnown;
  return scope === "everyone" ? page.everyone(affectedCount) : breaches.customers(affectedCount);
}

function RecordCard({ breach }: { breach: Breach }): ReactNode {
  return (
    <Card
      title={page.record}
      actions={
        <Link to={breachPath(breach.id, "edit")} className={buttonClass()}>
          <Pencil size={16} />
          {page.edit}
        </Link>
      }
    >
      <Details>
        <Text label={breaches.columns.aware} value={formatDateTime(breach.awareAt, locale)} />
        <Text label={fields.description} value={breach.description} />
        <Detail label={fields.dataKinds}>
          <span className="flex flex-wrap gap-1.5">
            {breach.dataKinds.map((kind) => (
              <Badge key={kind}>{breaches.dataKinds[kind]}</Badge>
            ))}
          </span>
        </Detail>
        <Text label={fields.affected} value={affectedInWords(breach)} />
        <Text
          label={fields.recordCount}
          value={breach.recordCount === null ? null : number(breach.recordCount)}
        />
        {laterFields.map((name) => (
          <Text key={name} label={fields[name]} value={breach[name]} />
        ))}
      </Details>
    </Card>
  );
}

export default function BreachPage(): ReactNode {
  return (
    <BreachView>
      {(breach) => (
        <Page
          title={breach.title}
          description={page.recorded(formatDateTime(breach.recordedAt, locale))}
          actions={
            <>
              <Link to="/audit" search={{ targetId: breach.id }} className={buttonClass()}>
                <ScrollText size={16} />
                {page.history}
              </Link>
              <Link to={breachPath(breach.id, "report")} className={buttonClass()}>
                <FileText size={16} />
                {page.report}
              </Link>
            </>
          }
        >
          <ClockCard breach={breach} />
          <CustomerMail breach={breach} />
          <RecordCard breach={breach} />
          {breach.affectedCount > 0 && <AffectedList breachId={breach.id} />}
        </Page>
      )}
    </BreachView>
  );
}
