import { resolve } from "node:path";
import type { Command } from "commander";
import { restoreBackup } from "../../backup/restore-backup";
import { takeBackup } from "../../backup/take-backup";
import { verifyBackup } from "../../backup/verify-backup";
import { knownSecrets } from "../../installation";
import { withDatabase } from "../../open-database";
import { counted, print } from "../print";
import { withSetup } from "../run-command";

interface RestoreOptions {
  check?: boolean;
  skip?: string[];
  withoutSecret?: boolean;
}

const listLeftOut = (names: string[]): string[] =>
  names.length > 0 ? ["Left out, for you to make again:", ...names.map((name) => `  ${name}`)] : [];

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("copy one snapshot of the database, your own tables included, to a new file")
    .argument("<file>", "the file to write")
    .option("--without-secret", "go ahead although the secret is lost, and leave the file unsigned")
    .action(async (file: string, { withoutSecret }: { withoutSecret?: boolean }, command: Command) => {
      const summary = await withSetup((run) => {
        const secrets = withoutSecret ? null : knownSecrets(run.settings);
        const request = { file: resolve(file), secrets, signal: run.signal };
        return withDatabase(run, ({ url }) => takeBackup({ ...request, url, now: new Date() }));
      });
      const lines = [
        `Wrote ${counted(summary.rows, "row")} of ${counted(summary.tables, "table")} to ${summary.file} (${counted(summary.bytes, "byte")}).`,
        ...listLeftOut(summary.leftOut),
        "The file holds personal data and is not encrypted.",
        "It does not hold the secret (KEYFOLD_SECRET, or `secret` in the data folder), which a restore needs: keep that apart.",
      ];
      print(command, summary, lines.join("\n"));
    });
}

export function addRestore(program: Command): void {
  program
    .command("restore")
    .description("load a backup into an empty database, all or nothing")
    .argument("<file>", "a file from `keyfold backup`")
    .option("--check", "only check that the file is whole and fits the secret, with no database")
    .option("--skip <object...>", 'leave out objects, named as in an error: "extension postgis"')
    .option("--without-secret", "skip the signature. The file's SQL will run, so be sure where it came from")
    .action((file: string, { check, skip, withoutSecret }: RestoreOptions, command: Command) =>
      withSetup(async (run) => {
        const backup = await verifyBackup(resolve(file), withoutSecret ? null : knownSecrets(run.settings));
        if (check) {
          const { takenAt, keyfoldVersion, tables, leftOut } = backup.manifest;
          const whole = `The backup is whole: ${tables.length} tables, taken at ${takenAt} by Keyfold ${keyfoldVersion}.`;
          const data = { takenAt, keyfoldVersion, tables: tables.length, leftOut };
          return print(command, data, [whole, ...listLeftOut(leftOut)].join("\n"));
        }

        const summary = await withDatabase(run, ({ url }) =>
          restoreBackup({ url, backup, skip, signal: run.signal, now: new Date() }),
        );
        const lines = [
          `Restored ${counted(summary.rows, "row")} of ${counted(summary.tables, "table")}, as they were at ${summary.takenAt}.`,
          ...listLeftOut(summary.leftOut),
          "Whatever was revoked or erased after that is back. If Keyfold ran on since, run `keyfold sessions revoke-all`.",
          ...(withoutSecret
            ? ["Keyfold will start on this database only with the secret of that time."]
            : []),
        ];
        print(command, summary, lines.join("\n"));
      }),
    );
}
