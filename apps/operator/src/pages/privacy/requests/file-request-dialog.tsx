import { FailureNotice, formatDate, Person, Select, TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { localTime } from "../../../forms/local-time";
import { optionsOf } from "../../../forms/options-of";
import { words } from "../../../wording";
import { useCustomerSearch } from "../../../people/customer-search";

const { privacy, locale } = words;
const { file } = privacy;

const { letter, email, other } = privacy.channels;
const channels = { letter, email, other };
const today = (): string => localTime(new Date()).slice(0, 10);

export function FileRequestDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const [kind, setKind] = useState<keyof typeof privacy.kinds>("export");
  const [channel, setChannel] = useState<keyof typeof channels>("letter");
  const [day, setDay] = useState(today);

  const wanted = typed.trim().toLowerCase();
  const { matches, error } = useCustomerSearch(wanted);
  // Only an exact match counts: a part of an address could close a stranger's account.
  const customer = matches?.items.find((match) => match.id === wanted || match.email === wanted);
  const isUnknown = matches !== undefined && !customer;
  const receivedAt = (): string | undefined =>
    day === today() ? undefined : new Date(`${day}T12:00`).toISOString();

  return (
    <DangerDialog
      title={file.title}
      description={file.description}
      effects={file.effects[kind]}
      action={file.action[kind]}
      isDangerous={kind === "erasure"}
      isDisabled={!customer}
      run={(reason) =>
        api.operator.privacy.file.mutate({
          userId: customer?.id ?? "",
          kind,
          channel,
          receivedAt: receivedAt(),
          reason,
        })
      }
      done={({ dueAt }) => file.done(formatDate(dueAt, locale))}
      onClose={onClose}
    >
      <TextField
        label={file.customer}
        description={isUnknown ? file.noMatch : file.customerHint}
        autoComplete="off"
        spellCheck="false"
        maxLength={254}
        autoFocus
        value={typed}
        onChange={setTyped}
      />
      <div aria-live="polite" className="empty:sr-only">
        {customer && <Person {...customer} />}
        <FailureNotice error={error} />
      </div>
      <div className="grid gap-5 sm:grid-cols-2">
        <Select label={privacy.kind} options={optionsOf(privacy.kinds)} value={kind} onChange={setKind} />
        <Select label={file.channel} options={optionsOf(channels)} value={channel} onChange={setChannel} />
      </div>
      <TextField
        name="receivedAt"
        type="date"
        label={file.received}
        description={file.receivedHint}
        isRequired
        value={day}
        onChange={setDay}
      />
    </DangerDialog>
  );
}
