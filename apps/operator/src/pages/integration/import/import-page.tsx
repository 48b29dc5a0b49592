import type { Mapping } from "@keyfold/files";
import { Page } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { words } from "../../../wording";
import { ChooseFile } from "./choose-file";
import { ColumnReadings } from "./column-readings";
import { RunReport } from "./run-report";
import { type Choices, useImport } from "./use-import";

const noCorrections: Mapping[] = [];

export default function ImportPage(): ReactNode {
  const [choices, setChoices] = useState<Choices>({});
  const { run, start, stop, forget } = useImport();

  /** A preview holds only for the choices that it was made with. */
  function change(changed: Choices): void {
    setChoices({ ...choices, ...(changed.file && { map: undefined, part: undefined }), ...changed });
    forget();
  }

  function checkWith(map: Mapping[]): void {
    setChoices({ ...choices, map });
    void start({ ...choices, map }, true);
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
      {run?.dryRun && run.state !== "running" && run.summary && (
        <ColumnReadings
          columns={run.summary.columns}
          map={choices.map ?? noCorrections}
          onCheck={checkWith}
        />
      )}
    </Page>
  );
}
