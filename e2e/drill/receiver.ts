import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import type { Resources } from "../../apps/server/src/resources";

/** A host app's webhook endpoint on loopback. It takes only what is signed with its secret. */
export class Receiver {
  url = "";
  secret = "";
  /** While set, it answers 503. */
  isDown = false;
  /** Each event's type, by its `webhook-id`. */
  readonly events = new Map<string, string>();
  repeats = 0;

  async open(resources: Resources): Promise<void> {
    const server = createServer((request, response) => {
      const headers = request.headers as Record<string, string>;
      text(request)
        .then((body) => (this.isDown ? 503 : this.take(body, headers)))
        .catch(() => 400)
        .then((status) => response.writeHead(status).end(), String);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    resources.add(() => server.close().closeAllConnections());
    this.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hooks`;
  }

  private take(body: string, headers: Record<string, string>): number {
    const { type } = new Webhook(this.secret).verify(body, headers) as { type: string };
    const id = headers["webhook-id"] ?? "";
    if (this.events.has(id)) this.repeats++;
    this.events.set(id, type);
    return 204;
  }
}
