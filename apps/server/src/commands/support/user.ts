import {
  clearCustomerLockout,
  clearPasskeys,
  commandLine,
  correctEmail,
  type CustomerAction,
  exportToFile,
  resetAccess,
  resolveDisputeByCommand,
  type Services,
  showCustomer,
  typedCustomerAction,
} from "@keyfold/api";
import type { Command } from "commander";
import { describeCustomer } from "./describe-customer";
import { print } from "../print";
import { withServices } from "../run-command";

interface Options {
  reason: string;
  endSessions?: boolean;
  out: string;
  email: string;
}

type Tool = (services: Services, action: CustomerAction, options: Options) => Promise<[object, string]>;

const whichUser = ["<user>", "the account's id or email address"] as const;

function addTool(user: Command, name: string, description: string, tool: Tool): Command {
  return user
    .command(name)
    .description(description)
    .argument(...whichUser)
    .requiredOption("--reason <text>", "why, for the audit log; leave personal data out of it")
    .action(async (who: string, options: Options, command: Command) => {
      const [result, text] = await withServices(async (services) =>
        tool(services, await typedCustomerAction(services, who, options.reason), options),
      );
      print(command, result, text);
    });
}

export function addUser(program: Command): void {
  const user = program.command("user").description("look at a customer, or help one back in");

  user
    .command("show")
    .description("print the account's state, and what keeps its owner out")
    .argument(...whichUser)
    .action(async (who: string, _options: object, command: Command) => {
      const customer = await withServices((services) => showCustomer(services, who));
      print(command, customer, describeCustomer(customer));
    });

  user
    .command("resolve-dispute")
    .description("restore a disputed account, or uphold the change; raises an alert")
    .argument("<dispute>", "the dispute's id, or the account's id or email address")
    .requiredOption("--outcome <outcome>", "restore or uphold")
    .requiredOption("--reason <text>", "why, for the audit log; leave personal data out of it")
    .option("--keep-email", "restore the passkeys, but keep the present email address")
    .action(
      async (
        which: string,
        options: { outcome: string; reason: string; keepEmail?: boolean },
        command: Command,
      ) => {
        const result = await withServices((services) => resolveDisputeByCommand(services, which, options));
        const lines = [
          result.outcome === "restore" ? "The account is restored." : "The change is upheld.",
          `Passkeys restored: ${result.passkeysRestored}. Passkeys revoked: ${result.passkeysRevoked}.`,
          result.emailRestored ? "The earlier email address is back." : "The email address is unchanged.",
          result.accountOpen
            ? "The account can sign in."
            : "The account stays closed. `keyfold user show` says why.",
        ];
        print(command, result, lines.join("\n"));
      },
    );

  addTool(user, "clear-lockout", "forget failed tries and lift the lock", async (services, action) => {
    const result = await clearCustomerLockout(services, commandLine, action);
    return [result, result.hadRecord ? "The lockout is cleared." : "There were no failed tries on record."];
  });

  addTool(user, "clear-passkeys", "remove every passkey", async (services, action, { endSessions }) => {
    const result = await clearPasskeys(services, commandLine, { ...action, endSessions });
    const sessions = endSessions ? `Sessions ended: ${result.sessionsRevoked}.` : "Open sessions are kept.";
    return [result, `Passkeys removed: ${result.passkeysRemoved}. ${sessions}`];
  }).option("--end-sessions", "also sign out every device");

  addTool(
    user,
    "correct-email",
    "replace the email address of someone who never had a passkey",
    async (services, action, { email }) => {
      const result = await correctEmail(services, commandLine, { ...action, email });
      return [
        result,
        `The email address is corrected. The running server will send a link to ${result.emailSentTo}.`,
      ];
    },
  ).requiredOption("--email <address>", "the right email address");

  addTool(user, "export", "write the account's data to a ZIP file", async (services, action, { out }) => {
    const result = await exportToFile(services, action, out);
    return [result, `Written to ${out}. Hand it to the account's owner alone, then delete it.`];
  }).requiredOption("--out <file>", "the file to create");

  addTool(
    user,
    "reset-access",
    "end all sessions and print a code for a new passkey",
    async (services, action) => {
      const result = await resetAccess(services, commandLine, action);
      const lines = [
        "Read this code to the customer. It is shown only now:",
        "",
        `  ${result.code}`,
        "",
        `They enter it at ${services.site.customer.origins[0]}/recover/code before ${result.expiresAt}.`,
        `Sessions ended: ${result.sessionsRevoked}.`,
      ];
      return [result, lines.join("\n")];
    },
  );
}
