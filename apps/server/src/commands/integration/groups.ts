import { groupCommands } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";

type Group = Awaited<ReturnType<typeof groupCommands.list>>["items"][number];

const nameHelp = "the group's name";
const reasonOption = ["--reason <text>", "why, for the audit log"] as const;
const contactOption = [
  "--contact <text>",
  "whom to ask for membership, shown to those who are turned away",
] as const;

function describeGroup({ name, members, apps, contact }: Group): string {
  return [
    `${name} (${members} ${members === 1 ? "member" : "members"})`,
    ...apps.map((app) => `  admits to  ${app}`),
    ...(contact ? [`  contact    ${contact}`] : []),
  ].join("\n");
}

const memberCommands = [
  ["add", "add an account to a group", "The account is added.", "The account was already a member."],
  ["remove", "remove an account from a group", "The account is removed.", "The account was not a member."],
] as const;

export function addGroups(program: Command): void {
  const groups = program
    .command("groups")
    .description("manage the groups that decide who may enter an app; every change is audited");

  groups
    .command("create")
    .description("create a group")
    .argument("<name>", "lower-case letters, digits, _ and -")
    .option(...contactOption)
    .action(async (name: string, typed: { contact?: string }, command: Command) => {
      const result = await withServices((services) => groupCommands.create(services, { name, ...typed }));
      print(command, result, "The group is created.");
    });

  groups
    .command("list")
    .description("list the groups, or the members of one")
    .argument("[name]", nameHelp)
    .action(async (name: string | undefined, _options: object, command: Command) => {
      if (name === undefined) {
        const list = await withServices((services) => groupCommands.list(services));
        const none = "There are no groups yet. keyfold groups create makes one.";
        return print(command, list, list.items.map(describeGroup).join("\n") || none);
      }
      const list = await withServices((services) => groupCommands.members(services, name));
      print(
        command,
        list,
        list.items.map(({ id, email }) => `${id}  ${email}`).join("\n") || "The group has no members.",
      );
    });

  for (const [verb, description, done, unchanged] of memberCommands)
    groups
      .command(verb)
      .description(description)
      .argument("<name>", nameHelp)
      .argument("<user>", "the account's id or email address")
      .option(...reasonOption)
      .action(async (name: string, user: string, typed: { reason?: string }, command: Command) => {
        const account = /^[\da-f-]{36}$/i.test(user) ? { userId: user } : { email: user };
        const result = await withServices((services) =>
          groupCommands[verb](services, { name, ...account, ...typed }),
        );
        print(command, result, result.changed ? done : unchanged);
      });

  groups
    .command("update")
    .description("change whom to ask for membership")
    .argument("<name>", nameHelp)
    .requiredOption(...contactOption)
    .action(async (name: string, { contact }: { contact: string }, command: Command) => {
      const result = await withServices((services) =>
        groupCommands.update(services, { name, contact: contact || null }),
      );
      print(command, result, "The group is updated.");
    });

  groups
    .command("delete")
    .description("delete a group; a client that admitted only this group then admits nobody")
    .argument("<name>", nameHelp)
    .option(...reasonOption)
    .action(async (name: string, typed: { reason?: string }, command: Command) => {
      const result = await withServices((services) => groupCommands.delete(services, { name, ...typed }));
      const closed = result.closedClients.map((client) => `${client} now admits nobody.`);
      print(command, result, ["The group is deleted.", ...closed].join("\n"));
    });
}
