import type { IncomingMessage } from "node:http";
import type { OidcClient } from "@keyfold/db";
import type { Context } from "../../../base/request/context";
import type { LiveSession } from "../../../identity/sessions/find-session";
import type { LiveGrant } from "./grants/grant-store";
import { resumeAddress, type Ticket } from "./ticket";

/** What Keyfold knows of a request that oidc-provider serves. Only a browser's has a ticket or a session. */
export interface Visit {
  ctx: Context;
  ticket?: Ticket;
  session?: LiveSession;
  /** The client that is calling, and the grant in use, once the provider has asked for them. */
  client?: OidcClient;
  grant?: LiveGrant;
}

export const visits = new WeakMap<IncomingMessage, Visit>();

export function visitOf(exchange: { req: IncomingMessage } | undefined): Visit {
  const visit = exchange && visits.get(exchange.req);
  if (!visit) throw new Error("oidc-provider was reached other than through its handler");
  return visit;
}

export function clientOf(exchange: { req: IncomingMessage } | undefined): OidcClient {
  const { client } = visitOf(exchange);
  if (!client) throw new Error("oidc-provider has not looked the client up yet");
  return client;
}

/** A page of the customer app that leads back to this request. */
export function detour({ ctx, ticket }: Visit, page: string, hints: Record<string, string> = {}): string {
  if (!ticket) throw new Error("Only a browser can be sent to a page");
  return `${page}?${new URLSearchParams({ ...hints, next: resumeAddress(ctx.keyring, ticket) }).toString()}`;
}
