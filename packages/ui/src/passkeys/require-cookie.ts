import { KeyfoldError } from "@keyfold/embed/errors/keyfold-error";
import { readFailure } from "../calls/failure";

/** Call it right after signing in. Only a browser that dropped the cookie has no session then. */
export async function requireCookie(readSession: () => Promise<unknown>): Promise<void> {
  try {
    await readSession();
  } catch (error) {
    if (readFailure(error).reason === "unauthenticated")
      throw new KeyfoldError("The browser did not keep the session cookie.", { reason: "cookies_blocked" });
  }
}
