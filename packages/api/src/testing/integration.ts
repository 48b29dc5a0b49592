import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { type ServiceScope, serviceScopes } from "@keyfold/db";
import { onTestFinished } from "vitest";
import { keyCommands } from "../flows/integration/service-keys/manage-keys";
import { bearerOf } from "./sign-in";
import type { World } from "./world";

/** A host app with a service key of its own. */
export async function hostApp(world: World, scopes: readonly string[] = serviceScopes) {
  const { id, key } = await keyCommands.create(world.services, "Test host", [...scopes]);
  return Object.assign(bearerOf(world, key), { id, key });
}

/** A webhook receiver on loopback, until the test ends. Replace `answer` to make it fail or hang. */
export async function startReceiver() {
  const receiver = {
    port: 0,
    url: "",
    requests: [] as { url: string; headers: Record<string, string>; body: string }[],
    answer: (response: ServerResponse): unknown => response.writeHead(204).end(),
  };
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    receiver.requests.push({
      url: request.url ?? "",
      headers: request.headers as Record<string, string>,
      body,
    });
    receiver.answer(response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  receiver.port = (server.address() as AddressInfo).port;
  receiver.url = `http://127.0.0.1:${receiver.port}/hooks`;
  return receiver;
}

/** The scope that each `service.*` procedure needs. It is written out, so that a change must be made twice. */
export const serviceAccess: Record<string, ServiceScope> = {
  "service.groups.list": "users:read",
  "service.groups.members": "users:read",
  "service.groups.create": "users:write",
  "service.groups.update": "users:write",
  "service.groups.delete": "users:write",
  "service.groups.add": "users:write",
  "service.groups.remove": "users:write",
  "service.sessions.verify": "sessions:read",
  "service.users.get": "users:read",
  "service.users.create": "users:write",
  "service.users.update": "users:write",
  "service.users.ghostCheck": "users:ghost",
  "service.users.ghostDelete": "users:ghost",
  "service.users.clearLockout": "users:recover",
  "service.users.clearPasskeys": "users:recover",
  "service.users.correctEmail": "users:recover",
  "service.users.resetAccess": "users:recover",
};
