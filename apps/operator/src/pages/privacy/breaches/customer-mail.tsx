import { Button, Card, CardBody, FailureNotice, Notice, Progress } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, type Outputs } from "../../../api";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";
import type { Breach } from "./breach-view";

const { mail, fields } = words.breaches;
const states = Object.keys(mail.states) as (keyof Breach["notices"])[];

interface SendProps {
  breachId: string;
  preview: Outputs["operator"]["breaches"]["previewMail"];
  onClose: () => void;
}

function SendDialog({ breachId, preview, onClose }: SendProps): ReactNode {
  const { previewId, recipients, unreachable, subject, text } = preview;
  return (
    <DangerDialog
      title={mail.dialog}
      effects={[...mail.effects(recipients), ...(unreachable > 0 ? [mail.unreachable(unreachable)] : [])]}
      action={mail.send(recipients)}
      isDisabled={recipients === 0}
      asksReason={false}
      run={() => api.operator.breaches.mailCustomers.mutate({ breachId, previewId })}
      done={mail.done}
      onClose={onClose}
    >
      <section aria-label={mail.letter} className="divide-y rounded-xl border wrap-anywhere">
        <h3 className="px-4 py-3 font-semibold">{subject}</h3>
        <p className="px-4 py-3 whitespace-pre-wrap">{text.trim()}</p>
      </section>
    </DangerDialog>
  );
}

/** Why the mail cannot go yet, if it cannot. */
function obstacle({ missingFromNotice, affectedCount }: Breach): string | undefined {
  if (affectedCount === 0) return mail.needsPeople;
  const missing = missingFromNotice.map((name) => fields[name].toLocaleLowerCase(words.locale));
  return missing.length > 0 ? mail.needs(new Intl.ListFormat(words.locale).format(missing)) : undefined;
}

export function CustomerMail({ breach }: { breach: Breach }): ReactNode {
  const { id: breachId, notices, mailing } = breach;
  // Run as a mutation, so that the words in the dialog never change under the operator's eyes.
  const preview = useMutation({ mutationFn: () => api.operator.breaches.previewMail.query({ breachId }) });
  const settled = notices.sent + notices.failed + notices.skipped;
  const isFinished = !mailing && settled > 0 && notices.listed === 0;
  const reason = obstacle(breach);
  const shown = states.filter((state) => notices[state] > 0);

  return (
    <Card
      title={mail.title}
      description={mail.description}
      actions={
        !mailing &&
        (!isFinished || notices.failed > 0) && (
          <Button
            variant="primary"
            icon={Mail}
            isDisabled={reason !== undefined}
            isPending={preview.isPending}
            onPress={() => preview.mutate()}
          >
            {mail.preview}
          </Button>
        )
      }
    >
      <CardBody>
        {mailing && (
          <Progress
            label={mail.sending}
            value={settled}
            maxValue={settled + notices.queued + notices.waiting}
          />
        )}
        {isFinished && (
          <Notice tone={settled === notices.sent ? "success" : "warning"}>
            {mail.finished} {settled > notices.sent && mail.notAll}
          </Notice>
        )}
        {!mailing && !isFinished && reason && <Notice tone="neutral">{reason}</Notice>}
        <FailureNotice error={preview.error} />
        {shown.length > 0 && (
          <dl className="flex flex-wrap gap-x-10 gap-y-3">
            {shown.map((state) => (
              <div key={state}>
                <dt className="text-muted">{mail.states[state]}</dt>
                <dd className="text-xl font-semibold tabular-nums">{number(notices[state])}</dd>
              </div>
            ))}
          </dl>
        )}
      </CardBody>
      {preview.data && <SendDialog breachId={breachId} preview={preview.data} onClose={preview.reset} />}
    </Card>
  );
}
