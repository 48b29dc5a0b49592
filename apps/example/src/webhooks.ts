import type { FastifyInstance } from "fastify";
import type { Sql } from "postgres";
import { Webhook } from "standardwebhooks";
import type { ExampleSettings } from "./settings";

/** The events that the journal subscribes to, and what it tells the person about each. */
export const notices = {
  "user.merged": "Another account was merged into this one. Its orders and strategies are here now.",
  "user.merge_reversed": "A merge was undone. Each account has its own orders again.",
  "user.recovered": "This account was recovered with a new passkey.",
  "export.requested": "A copy of your data was requested. It includes this journal.",
};

export const webhookEvents = Object.keys(notices) as (keyof typeof notices)[];

interface Event {
  type: string;
  data: { userId?: string; primaryUserId?: string };
}

export function serveWebhooks(app: FastifyInstance, sql: Sql, { webhookSecret }: ExampleSettings): void {
  const signer = new Webhook(webhookSecret);

  app.post<{ Body: string }>("/hooks/events", async (request, reply) => {
    const headers = request.headers as Record<string, string> & { "webhook-id": string };
    let event: Event;
    try {
      event = signer.verify(request.body, headers) as Event;
    } catch {
      return reply.code(400).send();
    }
    const userId = event.data.userId ?? event.data.primaryUserId;
    // An event may come twice, or after its account has gone.
    if (userId && event.type in notices) {
      await sql`
        insert into journal.notices (webhook_id, user_id, type)
        select ${headers["webhook-id"]}, id, ${event.type} from keyfold.users where id = ${userId} and status <> 'erased'
        on conflict do nothing`;
    }
    return reply.code(204).send();
  });
}
