import { type Diagnosis, diagnose } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";
import { printConfigDraft } from "./draft";
import { printProductionReport } from "./production";

interface DoctorOptions {
  draft?: boolean;
  users?: string;
  production?: boolean;
  email?: string;
}

function describe({ findings, tables }: Diagnosis): string {
  const paragraphs = findings
    .filter(({ kind }) => kind !== "unmapped")
    .map(
      ({ severity, message, remedy }) =>
        `${severity === "problem" ? "Problem" : "Warning"}: ${message}${remedy ? `\n${remedy.replace(/^/gm, "    ")}` : ""}`,
    );
  const unmapped = findings.flatMap(({ kind, table }) => (kind === "unmapped" ? (table ?? []) : []));
  if (unmapped.length > 0)
    paragraphs.push(
      `Warning: export, erasure and merge do not cover these unmapped tables: ${unmapped.join(", ")}.\n` +
        "    Declare each, or list it in `ignore`. To draft both, run: keyfold doctor --draft --users <your user table>",
    );
  const problems = findings.filter(({ severity }) => severity === "problem").length;
  const summary = `Host tables declared: ${tables.length}. Problems: ${problems}. Warnings: ${findings.length - problems}.`;
  return [...paragraphs, summary].join("\n\n");
}

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("check the declared tables against the database, and exit with 1 on a problem")
    .option("--draft", "print a config for an existing app's tables, and change nothing")
    .option("--users <table>", "with --draft: the app's user table")
    .option("--production", "also check what a public installation needs, and send a test email")
    .option("--email <address>", "with --production: who gets the test email, if not the first superadmin")
    .action(async ({ draft, users, production, email }: DoctorOptions, command: Command) => {
      if (draft) return printConfigDraft(command, users);
      if (users !== undefined) command.error("error: --users applies only with --draft");
      if (production) return printProductionReport(command, email, describe);
      if (email !== undefined) command.error("error: --email applies only with --production");
      const diagnosis = await withServices(diagnose);
      print(command, diagnosis, describe(diagnosis));
      if (!diagnosis.healthy) process.exitCode = 1;
    });
}
