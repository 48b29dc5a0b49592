import { blobSource, FileError, type ListedPerson, readPeople } from "@keyfold/files";
import { ActionDialog, Progress } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Outcome } from "../../../actions/outcome";
import { queryClient } from "../../../api";
import { words } from "../../../wording";
import { ChooseList } from "./choose-list";
import { LeftOut, ListReport } from "./list-report";
import { invitedOf, sendList } from "./send-list";

const { bulk: say } = words.invitations;
const mostRows = 10_000;
const mostBytes = 10_000_000;

async function readList(list: Blob): Promise<ListedPerson[]> {
  if (list.size > mostBytes) throw new FileError(say.unreadable.tooLarge);
  const people = await readPeople(blobSource(list));
  if (people.length > mostRows) throw new FileError(say.unreadable.tooLarge);
  if (people.length === 0) throw new FileError(say.unreadable.noAddresses);
  return people;
}

function problemOf(error: unknown): string | undefined {
  if (!(error instanceof FileError)) return undefined;
  return error.remedy ? `${error.message} ${say.unreadable.encoding}` : error.message;
}

/** Reads a list, shows what the server makes of it, and only then sends it. */
export default function BulkInviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [pasted, setPasted] = useState("");
  const [done, setDone] = useState(0);
  const check = useMutation({
    mutationFn: async (list: Blob) => sendList(await readList(list), true, setDone),
  });
  const send = useMutation({ mutationFn: (people: ListedPerson[]) => sendList(people, false, setDone) });
  const progress = (label: string): ReactNode => <Progress label={label} value={done} maxValue={1} />;

  function close(): void {
    if (send.isPending) return;
    if (!send.isIdle) void queryClient.invalidateQueries();
    onClose();
  }

  if (!check.data) {
    const problem = problemOf(check.error);
    return (
      <ActionDialog
        title={say.title}
        description={say.description}
        action={say.check}
        status={{ isPending: check.isPending, error: problem ? null : check.error }}
        onAction={() => check.mutate(new Blob([pasted]))}
        onClose={close}
      >
        <ChooseList
          pasted={pasted}
          problem={problem}
          isBusy={check.isPending}
          onPaste={setPasted}
          onChoose={check.mutate}
        />
        {check.isPending && progress(say.checking)}
      </ActionDialog>
    );
  }

  const checked = check.data.judged;
  const invitees = invitedOf(checked);
  const outcome = send.data && (
    <Outcome done={say.sent(invitedOf(send.data.judged).length)} auditId={send.data.auditId} onClose={close}>
      <LeftOut judged={[...checked, ...send.data.judged]} />
    </Outcome>
  );
  return (
    <ActionDialog
      title={say.title}
      action={say.send(invitees.length)}
      isDisabled={invitees.length === 0}
      status={send}
      outcome={outcome}
      onAction={() => send.mutate(invitees)}
      onClose={close}
    >
      <ListReport judged={checked} />
      {send.isError && <p className="text-muted">{say.carryOn}</p>}
      {send.isPending && progress(say.sending)}
    </ActionDialog>
  );
}
