import { Page } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { words } from "../../../wording";
import { ChooseFile } from "./choose-file";
import { ColumnReadings } from "./column-readings";
import { RunReport } from "./run-report";
import { type Choices, useImport } from "./use-import";

export default function ImportPage(): ReactNode {
  const [choices, setChoices] = useState<Choices>({});
  const { run, start, stop, forget } = useImport();

  /** A preview holds only for the choices that it was made with. */
  function change(changed: Choices): void {
    setChoices({ ...choices, ...(changed.file && { map: undefined, part: undefined }), ...changed });
    forget();
  }

  const check = (): void => void start(choices, true);
  // A correction to a column withdraws the preview too, but leaves the columns in view for the next one.
  const isChecked = run?.map === choices.map;

  return (
    <Page title={words.importing.title} description={words.importing.description}>
      <ChooseFile choices={choices} isBusy={run?.state === "running"} onChange={change} onCheck={check} />
      {run && isChecked && <RunReport run={run} onImport={() => void start(choices, false)} onStop={stop} />}
      {run?.dryRun && run.state !== "running" && run.summary && (
        <ColumnReadings
          columns={run.summary.columns}
          map={choices.map ?? []}
          isChecked={isChecked}
          onChange={(map) => setChoices({ ...choices, map })}
          onCheck={check}
        />
      )}
    </Page>
  );
}
