import { type Diagnosis, diagnose } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";

function describe({ findings, tables }: Diagnosis): string {
  const paragraphs = findings.map(
    ({ severity, message, remedy }) =>
      `${severity === "problem" ? "Problem" : "Warning"}: ${message}${remedy ? `\n    ${remedy}` : ""}`,
  );
  const problems = findings.filter(({ severity }) => severity === "problem").length;
  const summary = `Host tables declared: ${tables.length}. Problems: ${problems}. Warnings: ${findings.length - problems}.`;
  return [...paragraphs, summary].join("\n\n");
}

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("check the declared tables against the database, and exit with 1 on a problem")
    .action(async (_options: object, command: Command) => {
      const diagnosis = await withServices(diagnose);
      print(command, diagnosis, describe(diagnosis));
      if (!diagnosis.healthy) process.exitCode = 1;
    });
}
