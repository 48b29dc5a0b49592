import { open } from "node:fs/promises";
import { commandLine, importBatch, KeyfoldError } from "@keyfold/api";
import { dateOrders, FileError, type FileSource, type ImportOptions, runImport } from "@keyfold/files";
import { type Command, Option } from "commander";
import type { Resources } from "../../resources";
import { jsonReport, remedies, textReport } from "./import-report";
import { counted } from "../print";
import { ProgressBar } from "../progress-bar";
import { openServices, withSetup } from "../run-command";

type Flags = Omit<ImportOptions, "passkeys"> & { passkeys?: string; json?: boolean };

const badFile = (message: string): KeyfoldError => new KeyfoldError("invalid_input", { message });

async function openSource(path: string, resources: Resources): Promise<FileSource> {
  const handle = await open(path);
  resources.add(() => handle.close());
  const stats = await handle.stat();
  if (!stats.isFile())
    throw badFile(`${path} is a folder or a pipe. Name a file: it is read more than once.`);
  return {
    size: stats.size,
    async read(offset, length) {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, offset);
      return buffer.subarray(0, bytesRead);
    },
  };
}

function importFile(path: string, flags: Flags): Promise<void> {
  return withSetup(async (run) => {
    const file = await openSource(path, run.resources);
    const passkeys = flags.passkeys ? await openSource(flags.passkeys, run.resources) : undefined;
    const services = await openServices(run);
    const [report, bar] = [flags.json ? jsonReport() : textReport(), new ProgressBar(process.stderr)];

    try {
      const batches = runImport(file, { ...flags, passkeys }, (batch) =>
        importBatch(services, commandLine, batch),
      );
      for await (const progress of batches) {
        const { created, exists, refused } = progress.summary;
        bar.clear();
        await report.add(progress);
        bar.show(progress.done, counted(created + exists + refused, "row"));
        if (refused > 0) process.exitCode = 1;
        if (run.signal.aborted) throw new KeyfoldError("import_interrupted");
      }
      bar.clear();
      await report.end();
    } catch (error) {
      bar.clear();
      process.exitCode = 1;
      const hint = error instanceof FileError && error.remedy ? ` ${remedies[error.remedy]}` : "";
      await report.fail(error instanceof FileError ? badFile(error.message + hint) : error);
    }
  });
}

export function addImport(program: Command): void {
  program
    .command("import <file>")
    .description("create accounts, with their passkeys, from CSV, JSON or JSON Lines; safe to run again")
    .option("--dry-run", "print the users as they were understood, and create nobody")
    .option("--passkeys <file>", "Better Auth's passkey table, if it is a file of its own")
    .option("--send-links", "mail an enrolment link, once, to each person without a passkey")
    .option("--assume-verified", "count addresses as verified if the file has no column that says")
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 03/04/2025").choices(dateOrders),
    )
    .option("--encoding <name>", "the file's encoding, such as windows-1251, if it cannot be detected")
    .action((path: string, _flags: Flags, command: Command) =>
      importFile(path, command.optsWithGlobals<Flags>()),
    );
}
