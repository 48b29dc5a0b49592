import { Card, formatDateTime } from "@keyfold/ui";
import type { ReactNode } from "react";
import { words } from "../../wording";
import { AuditSentence } from "../oversight/audit/audit-sentence";
import type { Merge } from "./merge-status";

type Event = Merge["timeline"][number];

const { page } = words.merges;
const thisMerge = { type: "this_merge", id: null, name: null, gone: null };

function dotColour({ action }: Event): string {
  if (/failed|refused|blocked|interrupted|alert|withheld|differ/.test(action)) return "bg-danger";
  if (/verified|completed|approved/.test(action)) return "bg-success";
  return /initiated|swapped|cancelled|expired/.test(action) ? "bg-accent" : "bg-muted/50";
}

function reasonOf({ actorType, context: { reason } }: Event): string | undefined {
  if (typeof reason !== "string") return undefined;
  const isTyped = actorType === "operator" || actorType === "cli";
  return isTyped ? words.audit.reason(reason) : page.causes[reason];
}

function detailOf({ action, context: { passed, combined, columns } }: Event): string {
  if (action === "merge.rows_differ" && Array.isArray(columns) && columns.length > 0)
    return page.differingColumns(columns.join(", "));
  if (action !== "merge.row_rekeyed") return "";
  return [passed && page.passed(Number(passed)), combined && page.combined(Number(combined))]
    .filter(Boolean)
    .join(" ");
}

const changedNothing = ({ action, context }: Event): boolean =>
  action === "merge.row_rekeyed" &&
  !["count", "setAside", "passed", "combined"].some((figure) => context[figure]);

export function MergeTimeline({ events }: { events: Event[] }): ReactNode {
  return (
    <Card title={page.timeline}>
      <ol aria-label={page.timeline} className="px-4 py-5 sm:px-6">
        {events
          .filter((event) => !changedNothing(event))
          .map((event) => (
            <li key={event.id} className="group relative flex gap-4 pb-4 last:pb-0">
              <span className="absolute start-1 top-3 h-full w-0.5 bg-line group-last:hidden" />
              <span
                className={`relative mt-1.75 size-2.5 shrink-0 rounded-full ring-4 ring-surface ${dotColour(event)}`}
              />
              <div className="flex min-w-0 flex-1 flex-col justify-between gap-x-6 md:flex-row">
                <div className="min-w-0 wrap-anywhere">
                  <p>
                    <AuditSentence row={{ ...event, target: thisMerge }} />
                  </p>
                  <p className="text-[0.8125rem]/5 text-muted empty:hidden">
                    {reasonOf(event) ?? detailOf(event)}
                  </p>
                </div>
                <time dateTime={event.at} className="shrink-0 text-[0.8125rem]/6 text-muted">
                  {formatDateTime(event.at, words.locale)}
                </time>
              </div>
            </li>
          ))}
      </ol>
    </Card>
  );
}
