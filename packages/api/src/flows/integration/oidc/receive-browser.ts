import type { IncomingMessage, ServerResponse } from "node:http";
import { hourMs } from "../../../base/durations";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { languageOf } from "../../../base/languages/choose-language";
import { customerRealm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import { findSession, presentedCookie } from "../../../identity/sessions/find-session";
import { onwardPage } from "../onward-page";
import { resumePath } from "./paths";
import { readTicket, resumeAddress, type Ticket } from "./ticket";
import type { Visit } from "./visit";

/** Its ticket is a third longer, and must fit in a request's headers beside the cookies. */
const maxRequestLength = 6000;

async function readForm(request: IncomingMessage): Promise<string> {
  let form = "";
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    form += String(chunk);
    if (form.length > maxRequestLength) break;
  }
  return form;
}

async function ticketFor(ctx: Context, request: IncomingMessage, path: string): Promise<Ticket> {
  const now = ctx.clock.now().getTime();
  if (path.startsWith(resumePath)) {
    const ticket = readTicket(ctx.keyring, path);
    if (!ticket) throw invalidInput("ticket", "was not issued here");
    return ticket.askedAt + hourMs > now ? ticket : { ...ticket, askedAt: now };
  }
  const query = request.method === "POST" ? await readForm(request) : request.url?.slice(path.length + 1);
  const url = `${path}?${new URLSearchParams(query).toString()}`;
  if (url.length > maxRequestLength)
    throw invalidInput("request", `must be at most ${maxRequestLength} characters`);
  return { url, askedAt: now };
}

/** Browsers older than 2023 do not say where a navigation began. In a frame, no second try would bring the cookie. */
function mayHaveWithheldCookie({ headers }: IncomingMessage): boolean {
  const site = headers["sec-fetch-site"];
  if (site === undefined) return headers.accept?.includes("text/html") === true;
  return site === "cross-site" && headers["sec-fetch-dest"] === "document";
}

/** Finds what a browser came for and who it is. Returns nothing if it has sent the browser round for its cookie. */
export async function receiveBrowser(
  ctx: Context,
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
): Promise<Visit | undefined> {
  if (request.method === "OPTIONS") throw new KeyfoldError("method_not_allowed");
  const ticket = await ticketFor(ctx, request, path);
  const cookie = presentedCookie(ctx, customerRealm);
  if (!cookie && !path.startsWith(resumePath) && mayHaveWithheldCookie(request)) {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    response.end(onwardPage(resumeAddress(ctx.keyring, ticket), languageOf(ctx)));
    return undefined;
  }
  // The cookie alone: an API token lasts minutes, and must not buy a grant that lasts as long as the session.
  const session = await findSession(ctx, customerRealm, cookie);
  return { ctx, ticket, session };
}
