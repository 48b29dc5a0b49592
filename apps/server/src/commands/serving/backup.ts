import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { chooseParts } from "../../backup/choose-parts";
import { type Encryption, readIdentities, readPassphrase } from "../../backup/encryption";
import { foreseeRestore, type Outlook } from "../../backup/foresee-restore";
import type { Manifest } from "../../backup/manifest";
import { restoreBackup } from "../../backup/restore-backup";
import { takeBackup } from "../../backup/take-backup";
import { verifyBackup } from "../../backup/verify-backup";
import { knownSecrets } from "../../installation";
import { withDatabase } from "../../open-database";
import { counted, listUnder, print } from "../print";
import { warn } from "../report-failure";
import { withSetup } from "../run-command";

interface SharedOptions {
  withoutSecret?: boolean;
  onlyKeyfold?: boolean;
  excludeSchema?: string[];
  passphraseFile?: string;
}

interface BackupOptions extends SharedOptions {
  recipient?: string[];
  pgDump: boolean;
}

interface RestoreOptions extends SharedOptions {
  check?: boolean;
  dryRun?: boolean;
  skip?: string[];
  identity?: string;
}

/** For an option that is repeated. A variadic one would swallow the file's name. */
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const listLeftOut = (names: string[]): string[] => listUnder("Left out, for you to make again:", names);

function describeOutlook({
  obstacles,
  leftOut,
  prerequisites,
}: Outlook & Pick<Manifest, "prerequisites">): string[] {
  return [
    ...listLeftOut(leftOut),
    ...listUnder("The server that restores it must have:", prerequisites),
    ...listUnder(
      "It will not restore as it is. Make what these need first, or restore with --skip or --only-keyfold:",
      obstacles,
    ),
  ];
}

async function chooseEncryption({
  recipient,
  passphraseFile,
}: BackupOptions): Promise<Encryption | undefined> {
  if (passphraseFile !== undefined) return { passphrase: await readPassphrase(passphraseFile) };
  return recipient && { recipients: recipient };
}

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("copy one snapshot of the database, your own tables included, to a new file")
    .argument("<file>", "the file to write")
    .option("--recipient <key>", "encrypt to this age public key; repeat it for several", collect)
    .addOption(
      new Option("--passphrase-file <file>", "encrypt with the passphrase in this file").conflicts(
        "recipient",
      ),
    )
    .option("--only-keyfold", "copy Keyfold's own schemas and no others")
    .option("--exclude-schema <name>", "leave this schema out; repeat it for several", collect)
    .option("--no-pg-dump", "read your schemas without pg_dump, even if one is on PATH")
    .option("--without-secret", "go ahead although the secret is lost, and leave the file unsigned")
    .action(async (file: string, options: BackupOptions, command: Command) => {
      const encryption = await chooseEncryption(options);
      const summary = await withSetup((run) => {
        const request = {
          file: resolve(file),
          secrets: options.withoutSecret ? null : knownSecrets(run.settings),
          onlyKeyfold: options.onlyKeyfold,
          excludeSchemas: options.excludeSchema,
          searchPath: options.pgDump ? (process.env.PATH ?? "") : undefined,
          encryption,
          signal: run.signal,
        };
        return withDatabase(run, ({ url }) => takeBackup({ ...request, url, now: new Date() }));
      });
      const lines = [
        `Wrote ${counted(summary.rows, "row")} of ${counted(summary.tables, "table")} to ${summary.file} (${counted(summary.bytes, "byte")}).`,
        `The schema was read by ${summary.schemaReader}.`,
        ...describeOutlook(summary),
        summary.encrypted
          ? "The file is encrypted with age. Without its private key or passphrase, nobody can restore it."
          : "The file holds personal data and is not encrypted. To encrypt it, pass --recipient or --passphrase-file.",
        "It does not hold the secret (KEYFOLD_SECRET, or `secret` in the data folder), which a restore needs: keep that apart.",
      ];
      print(command, summary, lines.join("\n"));
      if (!summary.whole)
        warn("This backup will not restore as it is. Put a pg_dump on PATH, or leave out less.");
    });
}

function reportCheck(command: Command, manifest: Manifest): void {
  const { takenAt, keyfoldVersion, tables, prerequisites } = manifest;
  const outlook = { ...foreseeRestore(manifest), prerequisites };
  const verdict = outlook.whole
    ? "The backup is whole"
    : "The file is undamaged, but the backup is incomplete";
  const heading = `${verdict}: ${tables.length} tables, taken at ${takenAt} by Keyfold ${keyfoldVersion}.`;
  print(
    command,
    { takenAt, keyfoldVersion, tables: tables.length, ...outlook },
    [heading, ...describeOutlook(outlook)].join("\n"),
  );
  if (!outlook.whole) process.exitCode = 1;
}

export function addRestore(program: Command): void {
  program
    .command("restore")
    .description("load a backup into an empty database, all or nothing")
    .argument("<file>", "a file from `keyfold backup`")
    .option("--check", "only check that the file is whole and fits the secret, with no database")
    .addOption(
      new Option("--dry-run", "restore it all and roll back, to prove that it restores here").conflicts(
        "check",
      ),
    )
    .option("--identity <file>", "decrypt with the age private key in this file")
    .option("--passphrase-file <file>", "decrypt with the passphrase in this file")
    .option("--only-keyfold", "restore Keyfold's own schemas only, beside any other tables")
    .option("--exclude-schema <name>", "leave this schema out; repeat it for several", collect)
    .option("--skip <object...>", 'leave out objects, named as in an error: "extension postgis"')
    .option("--without-secret", "skip the signature. The file's SQL will run, so be sure where it came from")
    .action((file: string, options: RestoreOptions, command: Command) =>
      withSetup(async (run) => {
        const { check, dryRun, identity, passphraseFile, withoutSecret } = options;
        const backup = await verifyBackup(resolve(file), withoutSecret ? null : knownSecrets(run.settings), {
          identities: identity === undefined ? [] : await readIdentities(identity),
          passphrase: passphraseFile === undefined ? undefined : await readPassphrase(passphraseFile),
        });
        const choice = {
          skip: options.skip,
          onlyKeyfold: options.onlyKeyfold,
          excludeSchemas: options.excludeSchema,
        };
        if (check) return reportCheck(command, chooseParts(backup.manifest, choice));

        const summary = await withDatabase(run, ({ url }) =>
          restoreBackup({ ...choice, url, backup, dryRun, signal: run.signal, now: new Date() }),
        );
        const lines = [
          `${dryRun ? "Restored and rolled back" : "Restored"} ${counted(summary.rows, "row")} of ${counted(summary.tables, "table")}, as they were at ${summary.takenAt}.`,
          ...listLeftOut(summary.leftOut),
          ...(dryRun
            ? []
            : [
                "Whatever was revoked or erased after that is back. If Keyfold ran on since, run `keyfold replay` before you start it.",
              ]),
          ...(withoutSecret
            ? ["Keyfold will start on this database only with the secret of that time."]
            : []),
        ];
        print(command, summary, lines.join("\n"));
      }),
    );
}
