import type { IncomingMessage } from "node:http";
import type { Context } from "../../../base/request/context";
import type { LiveSession } from "../../../identity/sessions/find-session";
import { resumeAddress, type Ticket } from "./ticket";

/** What Keyfold knows of a request before oidc-provider sees it. Only a browser's has a ticket or a session. */
export interface Visit {
  ctx: Context;
  ticket?: Ticket;
  session?: LiveSession;
}

export const visits = new WeakMap<IncomingMessage, Visit>();

export function visitOf(exchange: { req: IncomingMessage } | undefined): Visit {
  const visit = exchange && visits.get(exchange.req);
  if (!visit) throw new Error("oidc-provider was reached other than through its handler");
  return visit;
}

/** A page of the customer app that leads back to this request. */
export function detour({ ctx, ticket }: Visit, page: string): string {
  if (!ticket) throw new Error("Only a browser can be sent to a page");
  return `${page}?${new URLSearchParams({ next: resumeAddress(ctx.keyring, ticket) }).toString()}`;
}
