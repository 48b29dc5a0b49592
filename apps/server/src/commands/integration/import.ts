import { open } from "node:fs/promises";
import { commandLine, importBatch, KeyfoldError, openAppUsers } from "@keyfold/api";
import {
  dateOrders,
  FileError,
  type FileSource,
  type ImportProgress,
  type ImportOptions,
  importTable,
  type Mapping,
  parseMapping,
  runImport,
  type TableOptions,
} from "@keyfold/files";
import { type Command, InvalidArgumentError, Option } from "commander";
import { jsonReport, remedies, textReport } from "./import-report";
import { counted } from "../print";
import { ProgressBar } from "../progress-bar";
import { openServices, type Run, withSetup } from "../run-command";

interface Flags extends Omit<ImportOptions, "passkeys">, TableOptions {
  passkeys?: string;
  appUsers?: boolean;
  json?: boolean;
  groupsColumn?: string;
  realm?: string;
  sheet?: string;
  suspendedStatus?: string[];
  activeStatus?: string[];
}

const toOptions = (flags: Flags): ImportOptions & TableOptions => ({
  ...flags,
  passkeys: undefined,
  map:
    flags.groupsColumn === undefined
      ? flags.map
      : [...(flags.map ?? []), { meaning: "groups", column: flags.groupsColumn }],
  part: flags.realm ?? flags.sheet,
  suspendedStatuses: flags.suspendedStatus,
  activeStatuses: flags.activeStatus,
});

function addMapping(text: string, earlier: Mapping[] = []): Mapping[] {
  try {
    return [...earlier, parseMapping(text)];
  } catch (error) {
    throw error instanceof FileError ? new InvalidArgumentError(error.message) : error;
  }
}

const addWord = (word: string, earlier: string[] = []): string[] => [...earlier, word];

const badFile = (message: string): KeyfoldError => new KeyfoldError("invalid_input", { message });

async function openSource(path: string, { resources, signal }: Run): Promise<FileSource> {
  const handle = await open(path);
  resources.add(() => handle.close());
  const stats = await handle.stat();
  if (!stats.isFile())
    throw badFile(`${path} is a folder or a pipe. Name a file: it is read more than once.`);
  return {
    size: stats.size,
    async read(offset, length) {
      // A long stretch of a file may hold no user, and so end no batch.
      if (signal.aborted) throw new KeyfoldError("import_interrupted");
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, offset);
      return buffer.subarray(0, bytesRead);
    },
  };
}

async function fromFile(run: Run, path: string, flags: Flags): Promise<AsyncIterable<ImportProgress>> {
  const file = await openSource(path, run);
  const passkeys = flags.passkeys ? await openSource(flags.passkeys, run) : undefined;
  const services = await openServices(run);
  return runImport(file, { ...toOptions(flags), passkeys }, (batch) =>
    importBatch(services, commandLine, batch),
  );
}

async function fromAppUsers(run: Run, flags: Flags): Promise<AsyncIterable<ImportProgress>> {
  const table = await openAppUsers(await openServices(run));
  return importTable(table, toOptions(flags), (batch) => table.send(batch));
}

function importUsers(path: string | undefined, flags: Flags): Promise<void> {
  return withSetup(async (run) => {
    const batches = await (path === undefined ? fromAppUsers(run, flags) : fromFile(run, path, flags));
    const [report, bar] = [flags.json ? jsonReport() : textReport(), new ProgressBar(process.stderr)];

    try {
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
    .command("import [file]")
    .description(
      "create accounts, with their passkeys, from CSV, Excel, JSON or JSON Lines; safe to run again",
    )
    .option("--dry-run", "print the users and columns as they were understood, and create nobody")
    .option("--passkeys <file>", "a table of passkeys, if it is a file of its own")
    .option(
      "--map <field=column>",
      "read a column, or a dotted path, as this field; may be repeated",
      addMapping,
    )
    .option("--groups-column <column>", "add each new account to the groups that this column lists")
    .option("--suspended-status <status>", "a status that means suspended; may be repeated", addWord)
    .option("--active-status <status>", "a status that means active; may be repeated", addWord)
    .option("--realm <name>", "the Keycloak realm to read, if the file has several")
    .addOption(
      new Option("--sheet <name>", "the sheet to read, if the workbook has several").conflicts("realm"),
    )
    .option("--send-links", "email an enrolment link, once, to each person without a passkey")
    .option("--assume-verified", "count email addresses as verified if the file has no column that says")
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 03/04/2025").choices(dateOrders),
    )
    .option("--encoding <name>", "the file's encoding, such as windows-1251, if it cannot be detected")
    .option("--keep-ids", "use each person's old id, which must be a UUID, as their account's id")
    .addOption(
      new Option(
        "--app-users",
        "read the table that `appUsers` names, and link each account to its row",
      ).conflicts(["passkeys", "encoding", "realm", "sheet"]),
    )
    .option("--except <keys...>", "with --app-users: rows that are no people, such as service accounts")
    .action((path: string | undefined, _flags: Flags, command: Command) => {
      const flags = command.optsWithGlobals<Flags>();
      if (path === undefined && !flags.appUsers) command.error("error: missing required argument 'file'");
      if (path !== undefined && flags.appUsers) command.error("error: give a file or --app-users, not both");
      if (!flags.appUsers && flags.except) command.error("error: --except applies only with --app-users");
      return importUsers(path, flags);
    });
}
