import { oidcClients } from "@keyfold/db";
import { desc } from "drizzle-orm";
import type { Services } from "../../../../base/services";
import { command } from "../../typed-command";
import { rotateKeys, rotation } from "../keys/rotate-keys";
import { addClient, editClient, removeClient, replaceSecret } from "./change-clients";
import { viewClient } from "./client-procedures";
import { clientAction, clientChanges, clientView, type ClientView, newClient } from "./schemas";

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
