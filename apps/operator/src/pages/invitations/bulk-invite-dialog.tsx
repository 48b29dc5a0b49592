import { blobSource, FileError, type ListedPerson, readPeople } from "@keyfold/files";
import { ActionDialog, Button, Notice, Progress, TextField } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { ResultDialog } from "../../actions/result-dialog";
import { queryClient } from "../../api";
import { words } from "../../wording";
import { Invitees, LeftOut } from "./list-report";
import { type JudgedPerson, sendList } from "./send-list";

const { bulk: say } = words.invitations;
const mostRows = 10_000;
const mostBytes = 10_000_000;

interface StepProps {
  onClose: () => void;
}

async function readList(list: Blob): Promise<ListedPerson[]> {
  if (list.size > mostBytes) throw new FileError(say.unreadable.tooLarge);
  const people = await readPeople(blobSource(list));
  if (people.length > mostRows) throw new FileError(say.unreadable.tooLarge);
  if (people.length === 0) throw new FileError(say.unreadable.noAddresses);
  return people;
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
  const [unreadable, setUnreadable] = useState<string>();
  const { call, progress } = useSending(true, onChecked);

  async function check(list: Blob): Promise<void> {
    try {
      const people = await readList(list);
      setUnreadable(undefined);
      call.mutate(people);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      setUnreadable(error.remedy ? `${error.message} ${say.unreadable.encoding}` : error.message);
    }
  }

  return (
    <ActionDialog
      title={say.title}
      description={say.description}
      action={say.check}
      status={call}
      onAction={() => void check(new Blob([pasted]))}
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
      <FileTrigger onSelect={(files) => files?.[0] && void check(files[0])}>
        <Button icon={Upload} isDisabled={call.isPending}>
          {say.upload}
        </Button>
      </FileTrigger>
      {unreadable && <Notice tone="danger">{unreadable}</Notice>}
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
      <ResultDialog
        title={say.title}
        done={say.sent(judged.filter(({ outcome }) => outcome === "invited").length)}
        auditId={auditId}
        onClose={close}
      >
        <LeftOut judged={[...checked, ...judged]} />
      </ResultDialog>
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
