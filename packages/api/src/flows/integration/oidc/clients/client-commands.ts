import { oidcClients } from "@keyfold/db";
import { desc } from "drizzle-orm";
import type { z } from "zod";
import { type Change, commandLine, transact } from "../../../../base/change";
import { invalidInput } from "../../../../base/errors/keyfold-error";
import type { Services } from "../../../../base/services";
import { rotateKeys, rotation } from "../keys/rotate-keys";
import { addClient, editClient, removeClient, replaceSecret } from "./change-clients";
import { viewClient } from "./client-procedures";
import { clientAction, clientChanges, clientView, type ClientView, newClient } from "./schemas";

function command<Schema extends z.ZodType, Result>(
  schema: Schema,
  work: (change: Change, input: z.output<Schema>) => Promise<Result>,
): (services: Services, typed: z.input<Schema>) => Promise<Result> {
  return async (services, typed) => {
    const parsed = schema.safeParse(typed);
    if (parsed.success) return transact(services, commandLine, (change) => work(change, parsed.data));
    const [issue] = parsed.error.issues;
    throw invalidInput(String(issue?.path[0]), issue?.message ?? "is not valid");
  };
}

/** What `keyfold clients` does, from what was typed. */
export const clientCommands = {
  create: command(newClient, addClient),
  update: command(clientChanges, editClient),
  rotateSecret: command(clientAction, replaceSecret),
  delete: command(clientAction, removeClient),
  rotateKeys: command(rotation, rotateKeys),
  async list({ db }: Services): Promise<ClientView[]> {
    const clients = await db.select().from(oidcClients).orderBy(desc(oidcClients.createdAt));
    return clients.map((client) => clientView.parse(viewClient(client)));
  },
};
