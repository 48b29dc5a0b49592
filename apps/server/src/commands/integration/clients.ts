import { clientCommands, type ClientCredentials, type ClientView } from "@keyfold/api";
import type { Command } from "commander";
import { print } from "../print";
import { withServices } from "../run-command";
import { clientFields, type TypedOptions, withClientOptions, withRemovals } from "./client-options";

interface Typed extends TypedOptions {
  id?: string;
  name?: string;
  public?: boolean;
}

const idHelp = "the client's id, as keyfold clients list shows it";
const reasonOption = ["--reason <text>", "why, for the audit log"] as const;

/** Fit for `>> .env`. */
function describeCredentials({ issuer, id, secret }: ClientCredentials): string {
  const lines = `OIDC_ISSUER=${issuer}\nOIDC_CLIENT_ID=${id}`;
  return secret
    ? `# Copy the secret now. It is not shown again.\n${lines}\nOIDC_CLIENT_SECRET=${secret}`
    : lines;
}

function describeClient(client: ClientView): string {
  const { backchannelLogoutUri, offlineDays, audience, groups } = client;
  const rows: [string, (string | null)[]][] = [
    ["id", [client.id]],
    ["redirect", client.redirectUris],
    ["post-logout", client.postLogoutRedirectUris],
    ["back-channel", [backchannelLogoutUri]],
    ["PKCE", [client.requirePkce ? "required" : "optional"]],
    ["offline", [offlineDays === null ? null : `${offlineDays} days`]],
    ["claim", Object.entries(client.claims).map((pair) => pair.join("="))],
    ["audience", [audience]],
    ["grant", client.grants],
    ["groups", [groups && (groups.join(" ") || "none, so it admits nobody")]],
  ];
  return [
    `${client.name} (${client.type}${client.selfRegistered ? ", registered itself" : ""})`,
    ...rows.flatMap(([label, values]) =>
      values.flatMap((value) => (value ? `  ${label.padEnd(14)}${value}` : [])),
    ),
  ].join("\n");
}

export function addClients(program: Command): void {
  const clients = program
    .command("clients")
    .description("manage the apps that sign in by OpenID Connect; every change is audited");

  withClientOptions(clients.command("create"))
    .description("register an app and print its secret, this once")
    .argument("<name>", "the app's name")
    .option("--id <id>", "the client id, for an app that has a fixed one")
    .option("--public", "for an app that cannot keep a secret, such as one that runs in the browser")
    .action(async (name: string, typed: Typed, command: Command) => {
      const type = typed.public ? "public" : "confidential";
      const fields = clientFields(typed);
      const issued = await withServices((services) =>
        clientCommands.create(services, { id: typed.id, name, type, ...fields }),
      );
      print(command, issued, describeCredentials(issued));
    });

  clients
    .command("list")
    .description("list the clients, without their secrets")
    .action(async (_options: object, command: Command) => {
      const items = await withServices((services) => clientCommands.list(services));
      const none = "There are no clients yet. keyfold clients create makes one.";
      print(command, { items }, items.map(describeClient).join("\n\n") || none);
    });

  withRemovals(withClientOptions(clients.command("update")))
    .description("replace a client's name, addresses or rules; what is not given stays")
    .argument("<id>", idHelp)
    .option("--name <name>", "the app's name")
    .action(async (id: string, typed: Typed, command: Command) => {
      const changes = { id, name: typed.name, ...clientFields(typed) };
      print(
        command,
        await withServices((services) => clientCommands.update(services, changes)),
        "The client is updated.",
      );
    });

  clients
    .command("rotate-secret")
    .description("print a new secret; the old one stops at once")
    .argument("<id>", idHelp)
    .option(...reasonOption)
    .action(async (id: string, typed: { reason?: string }, command: Command) => {
      const issued = await withServices((services) =>
        clientCommands.rotateSecret(services, { id, ...typed }),
      );
      print(command, issued, describeCredentials(issued));
    });

  clients
    .command("delete")
    .description("delete a client, with all its codes and tokens")
    .argument("<id>", idHelp)
    .option(...reasonOption)
    .action(async (id: string, typed: { reason?: string }, command: Command) => {
      const result = await withServices((services) => clientCommands.delete(services, { id, ...typed }));
      print(command, result, "The client is deleted.");
    });

  clients
    .command("rotate-keys")
    .description("sign ID tokens with the next key, which is already published")
    .option("--revoke", "after a leak: withdraw every key at once, and make new ones")
    .option(...reasonOption)
    .action(async (typed: { revoke?: boolean; reason?: string }, command: Command) => {
      const result = await withServices((services) => clientCommands.rotateKeys(services, typed));
      print(command, result, "The signing keys are rotated.");
    });
}
