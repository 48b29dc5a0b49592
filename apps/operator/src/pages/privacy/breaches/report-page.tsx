import { Button, buttonClass, formatWithZone, Notice, Page, useNow } from "@keyfold/ui";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { infoQuery } from "../../../api";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";
import { type Breach, breachPath, BreachView } from "./breach-view";
import { isLate } from "./clock";

const { breaches, locale } = words;
const { report, fields } = breaches;

/** With its zone, since the reader may be in another. */
const exactly = (time: string): string => formatWithZone(time, locale);

/** A null is a part that is still open. */
interface Section {
  title: string;
  text?: string | null;
  facts?: [label: string, value: string | null][];
}

function sectionsOf(breach: Breach, app: string, now: number): Section[] {
  const { authorityToldAt, authorityReference, delayReasons } = breach;
  const general: Section["facts"] = [
    [report.controller, breach.controller ?? app],
    [report.reference, breach.id],
    [fields.awareAt, exactly(breach.awareAt)],
    [report.deadline, exactly(breach.deadline)],
    [report.updated, exactly(breach.updatedAt)],
  ];
  if (authorityToldAt) general.push([report.told, exactly(authorityToldAt)]);
  if (authorityReference) general.push([breaches.authority.reference, authorityReference]);

  return [
    { title: report.general, facts: general },
    {
      title: report.nature,
      text: `${breach.title}\n\n${breach.description}`,
      facts: [
        [report.subjects, report.subjectsAre(app)],
        [report.subjectCount, breach.scope === "unknown" ? null : number(breach.affectedCount)],
        [report.recordKinds, breach.dataKinds.map((kind) => breaches.dataKinds[kind]).join("; ")],
        [report.recordCount, breach.recordCount === null ? null : number(breach.recordCount)],
      ],
    },
    { title: report.contact, text: breach.contact },
    { title: report.consequences, text: breach.consequences },
    { title: report.measures, text: breach.measures },
    ...(delayReasons || isLate(breach, now) ? [{ title: report.delay, text: delayReasons }] : []),
    { title: report.subjectsTold, text: report.mailed(breach.notices.sent) },
  ];
}

function Answer({ value }: { value: string | null }): ReactNode {
  return value === null ? (
    <i className="text-muted">{report.open}</i>
  ) : (
    <bdi className="whitespace-pre-wrap">{value}</bdi>
  );
}

function Report({ breach }: { breach: Breach }): ReactNode {
  const { name: appName } = useSuspenseQuery(infoQuery).data;
  const sections = sectionsOf(breach, appName, useNow());
  const hasGaps = sections.some(
    ({ text, facts }) => text === null || facts?.some(([, value]) => value === null),
  );
  return (
    <Page
      title={report.title}
      description={report.description}
      actions={
        <div className="flex flex-wrap gap-2 print:hidden">
          <Link to={breachPath(breach.id)} className={buttonClass()}>
            {report.back}
          </Link>
          <Button variant="primary" icon={Printer} onPress={() => print()}>
            {report.print}
          </Button>
        </div>
      }
    >
      {hasGaps && (
        <div className="print:hidden">
          <Notice tone="warning">{report.incomplete}</Notice>
        </div>
      )}
      <article className="divide-y rounded-2xl border bg-surface px-4 wrap-anywhere shadow-card sm:px-8 print:rounded-none print:border-0 print:px-0 print:shadow-none">
        {sections.map(({ title, text, facts }) => (
          <section key={title} className="space-y-2 py-6 print:py-3">
            <h2 className="break-after-avoid text-[0.9375rem] font-semibold">{title}</h2>
            {text !== undefined && (
              <p className="max-w-3xl">
                <Answer value={text} />
              </p>
            )}
            {facts && (
              <dl className="grid gap-x-6 sm:grid-cols-[17rem_1fr] sm:gap-y-1">
                {facts.map(([label, value]) => (
                  <div key={label} className="contents">
                    <dt className="text-muted max-sm:mt-2">{label}</dt>
                    <dd>
                      <Answer value={value} />
                    </dd>
                  </div>
                ))}
              </dl>
            )}
          </section>
        ))}
      </article>
    </Page>
  );
}

export default function ReportPage(): ReactNode {
  return <BreachView>{(breach) => <Report breach={breach} />}</BreachView>;
}
