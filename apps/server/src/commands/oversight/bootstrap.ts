import { bootstrapOperator } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";

export function addBootstrap(program: Command): void {
  program
    .command("bootstrap")
    .description("print a one-time link that enrols the first operator, as a superadmin")
    .requiredOption("--email <address>", "the operator's email address")
    .action(async ({ email }: { email: string }, command: Command) => {
      const link = await withServices((services) => bootstrapOperator(services, email));
      const lines = [
        `Open this link to create a passkey for ${link.email}:`,
        "",
        `  ${link.url}`,
        "",
        `It works once, until ${link.expiresAt}. Running this command again replaces it.`,
      ];
      print(command, link, lines.join("\n"));
    });
}
