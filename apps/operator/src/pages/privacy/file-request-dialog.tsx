import { FailureNotice, formatDate, Person, Select, TextField, useSettledValue } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../actions/danger-dialog";
import { api, trpc } from "../../api";
import { words } from "../../wording";

const { privacy, locale } = words;
const { file } = privacy;

const kinds = (["export", "erasure"] as const).map((value) => ({ value, label: privacy.kinds[value] }));
const channels = (["letter", "email", "other"] as const).map((value) => ({
  value,
  label: privacy.channels[value],
}));

/** As a date field spells it, where the operator is. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function FileRequestDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const [kind, setKind] = useState<(typeof kinds)[number]["value"]>("export");
  const [channel, setChannel] = useState<(typeof channels)[number]["value"]>("letter");
  const [day, setDay] = useState(today);

  const wanted = typed.trim().toLowerCase();
  const search = useSettledValue(wanted);
  const matches = useQuery(trpc.operator.customers.list.queryOptions({ search }, { enabled: search !== "" }));
  // Only an exact match counts: a part of an address could close a stranger's account.
  const customer = matches.data?.items.find(({ id, email }) => id === wanted || email === wanted);
  const isUnknown = matches.isSuccess && search === wanted && !customer;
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
        <FailureNotice error={matches.error} />
      </div>
      <div className="grid gap-5 sm:grid-cols-2">
        <Select label={privacy.kind} options={kinds} value={kind} onChange={setKind} />
        <Select label={file.channel} options={channels} value={channel} onChange={setChannel} />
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
