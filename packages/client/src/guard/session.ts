import type { Outputs } from "../create-client";

export type Session = Outputs["auth"]["session"]["get"];

/** Keyfold could not say who is calling. That is not the same as nobody. */
export class KeyfoldUnavailableError extends Error {
  override readonly name = "KeyfoldUnavailableError";
}

/** A wrong `url` may lead to a server that answers 200 to anything. */
export function requireSession(answer: unknown): Session {
  if (!(answer as Partial<Session> | null)?.user?.id) throw new Error("Its answer is no session");
  return answer as Session;
}
