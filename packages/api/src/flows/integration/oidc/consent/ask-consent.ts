import { z } from "zod";
import { invalidInput, KeyfoldError } from "../../../../base/errors/keyfold-error";
import type { Keyring } from "../../../../base/keys/keyring";
import { customerProcedure } from "../../../../identity/guards/customer-procedures";
import { hostOf, isListed } from "../clients/addresses";
import { chooseAudience } from "../clients/audiences";
import { findClient } from "../clients/client-store";
import { grantedScopes } from "../clients/scopes";
import { readTicket, resumeAddress, type Ticket } from "../ticket";
import { appRequest, describeRequest } from "./app-request";

/** The `next` that the page was given. */
const waiting = z.object({ next: z.string().max(10_000) });

const unusable = (): Error => invalidInput("next", "is not a request that is waiting for an answer");

function ticketIn(keyring: Keyring, next: string): Ticket {
  const ticket = readTicket(keyring, next);
  if (!ticket) throw unusable();
  return ticket;
}

/** It reads the signed request by the rules that the provider then applies, so the page shows what will be granted. */
export const inspectRequest = customerProcedure
  .input(waiting)
  .output(appRequest.extend({ host: z.string() }))
  .mutation(async ({ ctx: { db, keyring, session }, input }) => {
    const { url } = ticketIn(keyring, input.next);
    const asked = new URLSearchParams(url.slice(url.indexOf("?")));
    const client = await findClient(db, asked.get("client_id") ?? "");
    if (!client) throw unusable();
    const [only, ...others] = client.redirectUris;
    const address = asked.get("redirect_uri") || (others.length === 0 ? only : undefined);
    const choice = await chooseAudience(db, client, asked.get("resource") ?? undefined);
    if (!address || !isListed(client, client.redirectUris, address) || "refusal" in choice) throw unusable();
    const scopes = grantedScopes(client, asked.get("scope") ?? undefined);
    const request = await describeRequest(db, session, client, { scopes, resource: choice.audience });
    return { ...request, host: hostOf(address) };
  });

/** Nothing is stored: the answer travels in the signed address, and the grant that follows is audited. */
export const answerRequest = customerProcedure
  .input(waiting.extend({ allow: z.boolean() }))
  .output(waiting)
  .mutation(({ ctx: { keyring, clock, session }, input: { next, allow } }) => {
    // An API token shares its session's id, so its answer would take that session's browser past the page.
    if (session.carrier !== "cookie") throw new KeyfoldError("forbidden");
    const answer = { allow, sessionId: session.id, at: clock.now().getTime() };
    return { next: resumeAddress(keyring, { ...ticketIn(keyring, next), answer }) };
  });
