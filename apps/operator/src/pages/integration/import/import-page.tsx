import { Page } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { words } from "../../../wording";
import { ChooseFile } from "./choose-file";
import { RunReport } from "./run-report";
import { type Choices, useImport } from "./use-import";

export default function ImportPage(): ReactNode {
  const [choices, setChoices] = useState<Choices>({});
  const { run, start, stop, forget } = useImport();

  /** A preview holds only for the choices that it was made with. */
  function change(changed: Choices): void {
    setChoices({ ...choices, ...changed });
    forget();
  }

  return (
    <Page title={words.importing.title} description={words.importing.description}>
      <ChooseFile
        choices={choices}
        isBusy={run?.state === "running"}
        onChange={change}
        onCheck={() => void start(choices, true)}
      />
      {run && <RunReport run={run} onImport={() => void start(choices, false)} onStop={stop} />}
    </Page>
  );
}
