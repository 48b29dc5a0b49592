import type { Token } from "@keyfold/db";
import { invalidToken } from "./token-store";

/** A link is good only while its account is open and still has the address that it was mailed to. */
export function requireHolder<Holder extends { email: string; status: string }>(
  holder: Holder | undefined,
  token: Token,
): Holder {
  if (holder?.status !== "active") throw invalidToken("account closed");
  if (holder.email !== token.sentTo) throw invalidToken("address changed");
  return holder;
}
