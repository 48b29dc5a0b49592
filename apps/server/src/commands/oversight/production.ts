import { type Diagnosis, diagnose } from "@keyfold/api";
import type { Command } from "commander";
import { openInstallation } from "../../installation";
import { checkProduction } from "../../production/check-production";
import type { Verdict } from "../../production/verdict";
import { print } from "../print";
import { withSetup } from "../run-command";

const labels = { ok: "OK", warning: "Warning", problem: "Problem" };

const describeVerdict = ({ severity, message, remedy }: Verdict): string =>
  `${labels[severity]}: ${message}${remedy ? `\n    ${remedy}` : ""}`;

/** The usual diagnosis, and then the checks for going public. */
export function printProductionReport(
  command: Command,
  emailTo: string | undefined,
  describeDiagnosis: (diagnosis: Diagnosis) => string,
): Promise<void> {
  if (emailTo !== undefined && !/^[^\s@<>,]+@[^\s@<>,]+$/.test(emailTo))
    command.error("error: --email should be one email address");
  return withSetup(async (run) => {
    const installation = await openInstallation(run);
    const diagnosis = await diagnose(installation.services);
    const production = await checkProduction(run.settings, installation, emailTo);
    const count = (severity: Verdict["severity"]): number =>
      production.filter((verdict) => verdict.severity === severity).length;
    const healthy = diagnosis.healthy && count("problem") === 0;
    const summary = `For production: problems: ${count("problem")}. Warnings: ${count("warning")}.`;
    print(
      command,
      { ...diagnosis, healthy, production },
      [describeDiagnosis(diagnosis), production.map(describeVerdict).join("\n"), summary].join("\n\n"),
    );
    if (!healthy) process.exitCode = 1;
  });
}
