import { breakGlass } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "./print";
import { withServices } from "./run-command";

interface Flags {
  reason: string;
  overrideBlock?: boolean;
}

export function addMerge(program: Command): void {
  program
    .command("merge")
    .description("act on an account merge")
    .command("break-glass")
    .argument("<mergeId>", "the merge's id, as the console shows it")
    .description("reverse a merge without a second operator; this is audited and raises an alert")
    .requiredOption("--reason <text>", "why, for the audit log")
    .option("--override-block", "reverse at once although a holder blocked it, for a merge that was a fraud")
    .action(async (mergeId: string, { reason, overrideBlock = false }: Flags, command: Command) => {
      const result = await withServices((services) =>
        breakGlass(services, { mergeId, reason, overrideBlock }),
      );
      const onHold = `Both addresses are being told. Unless one blocks it, the merge is reversed at ${result.reversalDueAt}.`;
      const overridden =
        result.status === "reversed"
          ? "The merge is reversed."
          : "The server will reverse the merge, once any later merge into that account is reversed.";
      print(command, result, overrideBlock ? overridden : onHold);
    });
}
