import {
  blobSource,
  type ImportOptions,
  type ImportSummary,
  type RowReport,
  runImport,
} from "@keyfold/files";
import { useEffect, useRef, useState } from "react";
import { api } from "../../../api";

export type Choices = Omit<ImportOptions, "passkeys" | "dryRun"> & { file?: File; passkeys?: File };

export interface Problem extends Pick<RowReport, "line" | "file" | "remedy"> {
  text: string;
  isRefusal: boolean;
}

export interface Run {
  dryRun: boolean;
  map: Choices["map"];
  state: "running" | "finished" | "stopped";
  done: number;
  summary?: ImportSummary;
  sample: RowReport[];
  problems: Problem[];
  error?: unknown;
}

interface Importer {
  run: Run | undefined;
  start: (choices: Choices, dryRun: boolean) => Promise<void>;
  stop: () => void;
  forget: () => void;
}

const sampleSize = 10;

function problemsOf({ line, file, problem, remedy, warnings }: RowReport): Problem[] {
  if (problem) return [{ line, file, remedy, text: problem, isRefusal: true }];
  return warnings.map((text) => ({ line, file, text, isRefusal: false }));
}

/** Reads the file here and sends its users in batches. Leaving the page stops it after the batch that is under way. */
export function useImport(): Importer {
  const [run, setRun] = useState<Run>();
  const isStopping = useRef(false);
  const stop = (): void => void (isStopping.current = true);
  useEffect(() => stop, []);

  async function start({ file, passkeys, ...choices }: Choices, dryRun: boolean): Promise<void> {
    if (!file) return;
    isStopping.current = false;
    let latest: Run = { dryRun, map: choices.map, state: "running", done: 0, sample: [], problems: [] };
    const update = (changed: Partial<Run>): void => setRun((latest = { ...latest, ...changed }));
    update({});
    const options = { ...choices, dryRun, passkeys: passkeys && blobSource(passkeys) };
    try {
      const batches = runImport(blobSource(file), options, (batch) =>
        api.operator.import.users.mutate(batch),
      );
      for await (const { rows, done, summary } of batches) {
        const understood = rows.filter(({ outcome }) => outcome !== "refused");
        const sample = [...latest.sample, ...understood].slice(0, sampleSize);
        update({ done, summary, sample, problems: latest.problems.concat(rows.flatMap(problemsOf)) });
        if (isStopping.current) return update({ state: "stopped" });
      }
      update({ state: "finished" });
    } catch (error) {
      update({ state: "stopped", error });
    }
  }

  return { run, start, stop, forget: () => setRun(undefined) };
}
