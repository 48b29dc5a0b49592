import { secondMs } from "../../../../base/durations";
import type { LiveSession } from "../../../../identity/sessions/find-session";

/** What an ID token says of the sign-in. Each is a passkey assertion with user verification, so `amr` never varies. */
export function signInFacts({ verifiedAt }: LiveSession): { authTime: number; amr: string[] } {
  return { authTime: Math.floor(verifiedAt.getTime() / secondMs), amr: ["pop", "user", "mfa"] };
}
