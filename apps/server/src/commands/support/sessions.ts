import { revokeAllSessions } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";

export function addSessions(program: Command): void {
  program
    .command("sessions")
    .description("work with sessions")
    .command("revoke-all")
    .description("sign everyone out, and end every API token")
    .requiredOption("--reason <text>", "why, for the audit log")
    .option("--only <whose>", "customers or operators")
    .action(async (typed: { reason: string; only?: string }, command: Command) => {
      const ended = await withServices((services) => revokeAllSessions(services, typed));
      const counts = `${ended.customers} of customers, ${ended.operators} of operators`;
      print(command, ended, `Sessions ended: ${counts}. Audit row ${ended.auditId}.`);
    });
}
