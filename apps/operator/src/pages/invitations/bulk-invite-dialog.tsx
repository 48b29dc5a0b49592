import { decodeText } from "@keyfold/files";
import { ActionDialog, Button, Dialog, Notice, Progress, TextField } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { AuditLink } from "../../actions/audit-link";
import { queryClient } from "../../api";
import { words } from "../../wording";
import { Invitees, LeftOut } from "./list-report";
import { type ListedPerson, readPeople } from "./read-people";
import { type JudgedPerson, sendList } from "./send-list";

const { bulk: say } = words.invitations;
const mostRows = 10_000;
const mostBytes = 10_000_000;

interface StepProps {
  onClose: () => void;
}

function useSending(dryRun: boolean, onSuccess?: (judged: JudgedPerson[]) => void) {
  const [rowsDone, setRowsDone] = useState(0);
  const call = useMutation({
    mutationFn: (people: ListedPerson[]) => sendList(people, dryRun, setRowsDone),
    onSuccess: ({ judged }) => onSuccess?.(judged),
  });
  const progress = call.isPending && (
    <Progress label={dryRun ? say.checking : say.sending} value={rowsDone} maxValue={call.variables.length} />
  );
  return { call, progress };
}

function ChooseList({
  onChecked,
  onClose,
}: StepProps & { onChecked: (judged: JudgedPerson[]) => void }): ReactNode {
  const [pasted, setPasted] = useState("");
  const [unreadable, setUnreadable] = useState<keyof typeof say.unreadable>();
  const { call, progress } = useSending(true, onChecked);

  function check(text: string | undefined): void {
    if (text === undefined) return setUnreadable("workbook");
    const people = readPeople(text);
    const problem = people.length === 0 ? "noAddresses" : people.length > mostRows ? "tooLarge" : undefined;
    setUnreadable(problem);
    if (!problem) call.mutate(people);
  }

  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    if (file.size > mostBytes) return setUnreadable("tooLarge");
    check(decodeText(new Uint8Array(await file.arrayBuffer())));
  }

  return (
    <ActionDialog
      title={say.title}
      description={say.description}
      action={say.check}
      status={call}
      onAction={() => check(pasted)}
      onClose={onClose}
    >
      <TextField
        name="list"
        label={say.paste}
        description={say.pasteHint}
        placeholder={say.placeholder}
        rows={6}
        value={pasted}
        onChange={setPasted}
      />
      <FileTrigger onSelect={(files) => void open(files?.[0])}>
        <Button icon={Upload} isDisabled={call.isPending}>
          {say.upload}
        </Button>
      </FileTrigger>
      {unreadable && <Notice tone="danger">{say.unreadable[unreadable]}</Notice>}
      {progress}
    </ActionDialog>
  );
}

function ConfirmList({ checked, onClose }: StepProps & { checked: JudgedPerson[] }): ReactNode {
  const invitees = checked.filter(({ outcome }) => outcome === "invited");
  const { call, progress } = useSending(false);

  function close(): void {
    if (call.isPending) return;
    void queryClient.invalidateQueries();
    onClose();
  }

  if (call.isSuccess) {
    const { judged, auditId } = call.data;
    return (
      <Dialog title={say.title} onClose={close}>
        <Notice tone="success" action={auditId && <AuditLink id={auditId} onClick={close} />}>
          {say.sent(judged.filter(({ outcome }) => outcome === "invited").length)}
        </Notice>
        <LeftOut judged={[...checked, ...judged]} />
        <Button autoFocus variant="primary" className="sm:self-end" onPress={close}>
          {words.actions.done}
        </Button>
      </Dialog>
    );
  }
  return (
    <ActionDialog
      title={say.title}
      action={say.send(invitees.length)}
      isDisabled={invitees.length === 0}
      status={call}
      onAction={() => call.mutate(invitees)}
      onClose={close}
    >
      <Invitees people={invitees} />
      <LeftOut judged={checked} />
      {call.isError && <p className="text-muted">{say.carryOn}</p>}
      {progress}
    </ActionDialog>
  );
}

export default function BulkInviteDialog({ onClose }: StepProps): ReactNode {
  const [checked, setChecked] = useState<JudgedPerson[]>();
  return checked ? (
    <ConfirmList checked={checked} onClose={onClose} />
  ) : (
    <ChooseList onChecked={setChecked} onClose={onClose} />
  );
}
