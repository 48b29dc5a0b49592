import {
  Badge,
  Button,
  Card,
  CardBody,
  formatWithZone,
  Progress,
  TextField,
  type Tone,
  useNow,
} from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { words } from "../../../wording";
import type { Breach, BreachRow } from "./breach-view";

const { clock, authority } = words.breaches;
const minuteMs = 60_000;
const urgentMinutes = 6 * 60;

export const isLate = ({ authorityToldAt, deadline }: BreachRow, now: number): boolean =>
  (authorityToldAt ? Date.parse(authorityToldAt) : now) > Date.parse(deadline);

function standing(breach: BreachRow, now: number): { tone: Tone; text: string } {
  const late = isLate(breach, now);
  if (breach.authorityToldAt)
    return late ? { tone: "warning", text: clock.toldLate } : { tone: "success", text: clock.told };
  const minutes = Math.floor(Math.abs(Date.parse(breach.deadline) - now) / minuteMs);
  const span = clock.span(Math.floor(minutes / 60), minutes % 60);
  if (late) return { tone: "danger", text: clock.overdue(span) };
  return { tone: minutes < urgentMinutes ? "danger" : "warning", text: clock.left(span) };
}

export function ClockBadge({ breach }: { breach: BreachRow }): ReactNode {
  const { tone, text } = standing(breach, useNow());
  return <Badge tone={tone}>{text}</Badge>;
}

function AuthorityDialog({ breachId, onClose }: { breachId: string; onClose: () => void }): ReactNode {
  const [toldAt, setToldAt] = useState("");
  const [reference, setReference] = useState("");
  return (
    <DangerDialog
      title={authority.title}
      effects={authority.effects}
      action={authority.action}
      isDangerous={false}
      asksReason={false}
      run={() =>
        api.operator.breaches.markAuthorityTold.mutate({
          breachId,
          toldAt: toldAt ? new Date(toldAt).toISOString() : undefined,
          reference: reference.trim() || undefined,
        })
      }
      done={authority.done}
      onClose={onClose}
    >
      <TextField
        name="toldAt"
        type="datetime-local"
        label={authority.toldAt}
        description={authority.toldAtHint}
        value={toldAt}
        onChange={setToldAt}
      />
      <TextField
        name="reference"
        label={authority.reference}
        maxLength={200}
        value={reference}
        onChange={setReference}
      />
    </DangerDialog>
  );
}

export function ClockCard({ breach }: { breach: Breach }): ReactNode {
  const [isMarking, setMarking] = useState(false);
  const now = useNow();
  const { awareAt, deadline, authorityToldAt, authorityReference } = breach;
  const { tone, text } = standing(breach, now);
  const start = Date.parse(awareAt);
  return (
    <Card
      title={clock.title}
      description={!authorityToldAt && clock.reminders}
      actions={!authorityToldAt && <Button onPress={() => setMarking(true)}>{authority.action}</Button>}
    >
      <CardBody>
        <div>
          <p
            role="timer"
            className={`text-3xl font-semibold tracking-tight tabular-nums ${tone === "danger" ? "text-danger" : ""}`}
          >
            {text}
          </p>
          <p className="mt-1 wrap-anywhere text-muted">
            {authorityToldAt
              ? clock.toldOn(formatWithZone(authorityToldAt, words.locale))
              : clock.deadline(formatWithZone(deadline, words.locale))}{" "}
            {authorityReference && clock.reference(authorityReference)}
          </p>
        </div>
        {!authorityToldAt && (
          <Progress label={clock.used} value={now - start} maxValue={Date.parse(deadline) - start} />
        )}
      </CardBody>
      {isMarking && <AuthorityDialog breachId={breach.id} onClose={() => setMarking(false)} />}
    </Card>
  );
}
