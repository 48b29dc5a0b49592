import { FileError, type ImportSummary } from "@keyfold/files";
import { Button, Card, CardBody, FailureNotice, Notice, Progress } from "@keyfold/ui";
import { type ReactNode, useEffect, useRef } from "react";
import { AuditLink } from "../../../actions/audit-link";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";
import { Problems, Sample } from "./row-lists";
import type { Run } from "./use-import";

const say = words.importing;

interface RunReportProps {
  run: Run;
  onImport: () => void;
  onStop: () => void;
}

function Counts({ summary }: { summary: ImportSummary }): ReactNode {
  const counts = { ...summary, passkeys: summary.passkeys + summary.passkeysAdded };
  return (
    <dl className="grid grid-cols-2 gap-4 sm:grid-cols-5">
      {(["created", "passkeys", "links", "exists", "refused"] as const).map((key) => (
        <div key={key}>
          <dt className="text-muted">{say.counts[key]}</dt>
          <dd className="text-2xl font-semibold tabular-nums">{number(counts[key])}</dd>
        </div>
      ))}
    </dl>
  );
}

function Failure({ error }: { error: unknown }): ReactNode {
  if (!(error instanceof FileError)) return <FailureNotice error={error} />;
  return (
    <Notice tone="danger">
      {error.message} {error.remedy && say.remedies[error.remedy]}
    </Notice>
  );
}

function startLabel({ created, passkeysAdded, links }: ImportSummary): string {
  if (created === 0 && passkeysAdded > 0) return say.startPasskeys(passkeysAdded);
  return created === 0 && links > 0 ? say.startLinks(links) : say.start(created);
}

function Outcome({ summary, onImport }: { summary: ImportSummary; onImport: () => void }): ReactNode {
  const { dryRun, created, passkeysAdded, links, warned, warnings, shutOut, auditId } = summary;
  return (
    <>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {warned > 0 && <Notice tone="warning">{say.warned(warned)}</Notice>}
      {shutOut > 0 && links === 0 && <Notice tone="warning">{say.shutOut(shutOut)}</Notice>}
      {dryRun ? (
        <Button
          variant="primary"
          className="sm:self-start"
          isDisabled={created + passkeysAdded + links === 0}
          onPress={onImport}
        >
          {startLabel(summary)}
        </Button>
      ) : (
        <Notice tone="success" action={auditId && <AuditLink id={auditId} />}>
          {say.done(created, passkeysAdded)}
        </Notice>
      )}
    </>
  );
}

export function RunReport({ run, onImport, onStop }: RunReportProps): ReactNode {
  const { dryRun, state, summary, sample, problems, error } = run;
  const element = useRef<HTMLDivElement>(null);
  // The button that was pressed is disabled or gone by now, and the report may be below the fold.
  useEffect(() => element.current?.focus(), [state]);

  return (
    <>
      <div ref={element} tabIndex={-1} className="scroll-mt-20 outline-none">
        <Card
          title={dryRun ? say.preview : say.result}
          description={summary && say.readAs(summary.format, summary.encoding)}
        >
          <CardBody>
            {summary && <Counts summary={summary} />}
            {state === "running" && (
              <>
                <Progress
                  label={dryRun ? say.checking : say.running}
                  value={summary && run.done}
                  maxValue={1}
                />
                <Button className="sm:self-start" onPress={onStop}>
                  {say.stop}
                </Button>
              </>
            )}
            {error !== undefined && <Failure error={error} />}
            {state === "stopped" && summary && <Notice tone="warning">{say.stopped}</Notice>}
            {state === "finished" && summary && <Outcome summary={summary} onImport={onImport} />}
          </CardBody>
        </Card>
      </div>
      {problems.length > 0 && <Problems problems={problems} />}
      {dryRun && <Sample rows={sample} />}
    </>
  );
}
