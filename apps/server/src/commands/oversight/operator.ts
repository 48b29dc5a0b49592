import { type EnrollmentLink, type Member, type TeamArguments, teamCommands } from "@keyfold/api";
import { operatorRoles } from "@keyfold/db";
import { Argument, type Command, Option } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";

type Options = Omit<TeamArguments, "email">;

function standingOf({ status, passkeyCount, invitedUntil }: Member): string {
  if (status === "disabled" || passkeyCount > 0) return status;
  return invitedUntil ? "invited" : "no link";
}

function asTable(members: Member[]): string {
  if (members.length === 0) return "There are no operators yet. keyfold bootstrap makes the first.";
  const rows = members.map(
    (member) => `${member.role.padEnd(12)}${standingOf(member).padEnd(10)}${member.email}`,
  );
  return [`${"ROLE".padEnd(12)}${"STATE".padEnd(10)}ADDRESS`, ...rows].join("\n");
}

function asInstructions({ email, url, expiresAt }: EnrollmentLink): string {
  return `This link creates a passkey for ${email}. A running server also mails it to them.\n\n  ${url}\n\nIt works once, until ${expiresAt}.`;
}

export function addOperator(program: Command): void {
  const operator = program
    .command("operator")
    .description("manage the console's team; every change is audited");
  const forOne = (name: string, description: string): Command =>
    operator.command(name).description(description).argument("<email>", "the operator's email address");
  const withReason = (name: string, description: string): Command =>
    forOne(name, description).option("--reason <text>", "why, for the audit log");

  operator
    .command("list")
    .description("list the operators")
    .action(async (_options: object, command: Command) => {
      const items = await withServices((services) => teamCommands.list(services));
      print(command, { items }, asTable(items));
    });

  forOne("invite", "add an operator, and print and mail their enrolment link")
    .addOption(new Option("--role <role>", "what they may do").choices(operatorRoles).makeOptionMandatory())
    .option("--name <name>", "the name that the console shows")
    .action(async (email: string, options: Options, command: Command) => {
      const link = await withServices((services) => teamCommands.invite(services, { email, ...options }));
      print(command, link, asInstructions(link));
    });

  withReason("reinvite", "remove an operator's passkeys and sessions, and print and mail a new link").action(
    async (email: string, options: Options, command: Command) => {
      const link = await withServices((services) => teamCommands.reinvite(services, { email, ...options }));
      print(command, link, asInstructions(link));
    },
  );

  withReason("set-role", "change what an operator may do")
    .addArgument(new Argument("<role>", "the new role").choices(operatorRoles))
    .action(async (email: string, role: string, options: Options, command: Command) => {
      const result = await withServices((services) =>
        teamCommands.setRole(services, { email, role, ...options }),
      );
      print(command, result, `${email} now has the role ${role}.`);
    });

  withReason("disable", "shut an operator out, and end their sessions").action(
    async (email: string, options: Options, command: Command) => {
      const result = await withServices((services) => teamCommands.disable(services, { email, ...options }));
      print(command, result, `${email} is disabled. Sessions ended: ${result.sessionsRevoked}.`);
    },
  );

  withReason("enable", "let a disabled operator sign in again").action(
    async (email: string, options: Options, command: Command) => {
      const result = await withServices((services) => teamCommands.enable(services, { email, ...options }));
      print(command, result, `${email} is enabled.`);
    },
  );
}
