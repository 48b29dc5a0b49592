import { Button, Notice, TextField } from "@keyfold/ui";
import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import { FileTrigger } from "react-aria-components";
import { words } from "../../../wording";

const { bulk: say } = words.invitations;

interface ChooseListProps {
  pasted: string;
  /** Why the last list could not be read. */
  problem: string | undefined;
  isBusy: boolean;
  onPaste: (text: string) => void;
  onChoose: (file: File) => void;
}

export function ChooseList({ pasted, problem, isBusy, onPaste, onChoose }: ChooseListProps): ReactNode {
  return (
    <>
      <TextField
        name="list"
        label={say.paste}
        description={say.pasteHint}
        placeholder={say.placeholder}
        rows={6}
        value={pasted}
        onChange={onPaste}
      />
      <FileTrigger onSelect={(files) => files?.[0] && onChoose(files[0])}>
        <Button icon={Upload} isDisabled={isBusy}>
          {say.upload}
        </Button>
      </FileTrigger>
      {problem && <Notice tone="danger">{problem}</Notice>}
    </>
  );
}
