import type { Keyring } from "../../../base/keys/keyring";
import { resumePath } from "./paths";

/**
 * A browser's request, set aside while the person signs in. It is signed rather than stored, so a stranger's
 * request costs no write, and it survives a detour through a mailed link in another tab.
 */
export interface Ticket {
  /** The path and query that the client sent the browser to. */
  url: string;
  /** In milliseconds. Only a passkey used after this answers `prompt=login`. */
  askedAt: number;
  /** What the person said on the consent page. */
  answer?: { allow: boolean; sessionId: string; at: number };
}

const purpose = "oidc-ticket";

export function resumeAddress(keyring: Keyring, ticket: Ticket): string {
  const body = Buffer.from(JSON.stringify(ticket)).toString("base64url");
  return `${resumePath}${body}/${keyring.sign(purpose, body).toString("base64url")}`;
}

export function readTicket(keyring: Keyring, path: string): Ticket | undefined {
  const [body = "", signature = ""] = path.slice(resumePath.length).split("/");
  if (!keyring.verify(purpose, body, Buffer.from(signature, "base64url"))) return undefined;
  return JSON.parse(Buffer.from(body, "base64url").toString()) as Ticket;
}
