import { type AuditVerification, verifyAuditCommand } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";

const earlierHeads = {
  found: "The earlier head is part of the chain.",
  pruned: "The earlier head is too old to compare: its batch has been pruned.",
  missing: "",
};

function describe(result: AuditVerification): string {
  const { intact, problems, problemCount, head, longestWait } = result;
  const unlisted = problemCount - problems.length;
  const lines = [
    intact ? "The audit log is intact." : "The audit log has been tampered with.",
    ...problems.map(({ message }) => `  ${message}`),
    unlisted > 0 && `  There are ${unlisted} more.`,
    `Rows: ${result.sealedRows} sealed, ${result.unsealedRows} not yet sealed.`,
    head
      ? `Head: ${head}, sealed at ${result.sealedAt}.`
      : "Nothing is sealed yet. A running server seals each minute.",
    result.earlierHead && earlierHeads[result.earlierHead],
    longestWait &&
      `Row ${longestWait.rowId} went ${longestWait.hours} h without a seal. Unless no server was running then, check with an earlier head.`,
  ];
  return lines.filter(Boolean).join("\n");
}

export function addAudit(program: Command): void {
  program
    .command("audit")
    .description("work with the audit log")
    .command("verify")
    .description("name any audit row that was changed, removed or inserted, and exit with 1 if there is one")
    .option("--head <head>", "an earlier head from the server's log, to show a cut-off tail too")
    .action(async ({ head }: { head?: string }, command: Command) => {
      const result = await withServices((services) => verifyAuditCommand(services, head));
      print(command, result, describe(result));
      if (!result.intact) process.exitCode = 1;
    });
}
