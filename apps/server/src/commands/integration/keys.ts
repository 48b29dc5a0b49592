import { keyCommands, type KeyView } from "@keyfold/api";
import { serviceScopes } from "@keyfold/db";
import { type Command, Option } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";

function describeKey({ id, name, hint, scopes, lastUsedAt, revokedAt }: KeyView): string {
  const state = revokedAt ? `revoked ${revokedAt}` : lastUsedAt ? `last used ${lastUsedAt}` : "never used";
  return `${name} (…${hint}), ${state}\n  id      ${id}\n  scopes  ${scopes.join(" ")}`;
}

export function addKeys(program: Command): void {
  const keys = program
    .command("keys")
    .description("manage the service keys of host apps; every change is audited");

  keys
    .command("create")
    .description("make a key and print it, this once")
    .argument("<name>", "what the key is for")
    .addOption(
      new Option("--scope <scopes...>", "what it may do").choices(serviceScopes).makeOptionMandatory(),
    )
    .action(async (name: string, { scope }: { scope: string[] }, command: Command) => {
      const issued = await withServices((services) => keyCommands.create(services, name, scope));
      print(
        command,
        issued,
        `Copy this key now. It is not shown again.\n\n  ${issued.key}\n\nIts id is ${issued.id}.`,
      );
    });

  keys
    .command("list")
    .description("list the keys, without the keys themselves")
    .action(async (_options: object, command: Command) => {
      const items = await withServices(keyCommands.list);
      print(
        command,
        { items },
        items.map(describeKey).join("\n\n") || "There are no keys yet. keyfold keys create makes one.",
      );
    });

  keys
    .command("revoke")
    .description("stop a key from its next call on")
    .argument("<id>", "the key's id, as keyfold keys list shows it")
    .option("--reason <text>", "why, for the audit log")
    .action(async (id: string, { reason }: { reason?: string }, command: Command) => {
      const result = await withServices((services) => keyCommands.revoke(services, id, reason));
      print(command, result, "The key is revoked.");
    });
}
