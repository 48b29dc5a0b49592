import { KeyfoldError } from "../errors/keyfold-error";
import { provePasskey } from "../passkeys/ceremonies";
import { mutate, type Session } from "./procedures";
import { send } from "./send";
import { endAutofill, signInAt, type SignInOptions } from "./sign-in";
import { type Profile, signUpAt, type SignUpResult } from "./sign-up";

export interface BrowserClientOptions {
  /** Keyfold's origin. This page's own must be listed in its `embed.origins`. */
  url: string;
}

export interface SignUpOptions extends Profile {
  /** Where the verification link leads in the end: this page, unless given. */
  returnTo?: string | undefined;
}

export interface BrowserClient {
  /** Keyfold's origin. */
  readonly url: string;
  /** Creates a passkey and has a verification link emailed. Nobody is signed in until they have followed it. */
  signUp: (options: SignUpOptions) => Promise<SignUpResult>;
  signIn: (options?: SignInOptions) => Promise<Session>;
  /** Asks for the passkey again, which renews the session's `verifiedAt`. */
  stepUp: () => Promise<Session>;
  signOut: () => Promise<void>;
  /** Asks Keyfold each time. It throws, and does not answer null, when Keyfold cannot say. */
  getSession: () => Promise<Session | null>;
  /** Tells of every answer about the session that this client gets, until the returned function is called. */
  subscribe: (listener: SessionListener) => () => void;
}

/** `isNewPass` means that this app's server has not seen the session yet. */
export type SessionListener = (session: Session | null, isNewPass: boolean) => void;

interface PageSession {
  session: Session | null;
  passCookie: string | null;
}

function originOf(url: string): string {
  if (!/^\s*https?:\/\/./i.test(url))
    throw new TypeError(
      `Keyfold's url should be an origin such as http://localhost:3000, not ${JSON.stringify(url)}.`,
    );
  return new URL(url).origin;
}

/** Keyfold's cookie never reaches another host name, so the app's guards go by this one. Returns whether it changed. */
function storePass(cookie: string | null): boolean {
  if (cookie === null || typeof document === "undefined") return false;
  const before = document.cookie.split("; ").sort().join();
  document.cookie = cookie;
  return document.cookie.split("; ").sort().join() !== before;
}

/** Creating one touches neither the network nor the page, so a server may do it too. */
export function createBrowserClient({ url }: BrowserClientOptions): BrowserClient {
  const origin = originOf(url);
  const listeners = new Set<SessionListener>();
  let [asked, answered] = [0, 0];

  async function getSession(): Promise<Session | null> {
    const turn = ++asked;
    const { session, passCookie } = await send<PageSession>(origin, "/api/auth/embed/session");
    // A slow answer from before a sign-in must not undo it.
    if (turn > answered) {
      answered = turn;
      const isNewPass = storePass(passCookie);
      for (const listener of listeners) listener(session, isNewPass);
    }
    return session;
  }

  async function requireSession(): Promise<Session> {
    const session = await getSession();
    if (session) return session;
    throw new KeyfoldError("The browser did not keep Keyfold's cookie.", { reason: "cookies_blocked" });
  }

  return {
    url: origin,
    getSession,
    async signUp({ returnTo = "", ...profile }) {
      const result = await signUpAt(origin, profile);
      if (result.needsEmailVerification && typeof location !== "undefined") {
        const body = JSON.stringify({ returnTo: new URL(returnTo, location.href).href });
        // The account exists by now. Without this, the link merely ends at Keyfold's account page.
        await send(origin, "/api/auth/embed/return", body).catch(() => undefined);
      }
      return result;
    },
    async signIn(options) {
      await signInAt(origin, options);
      return requireSession();
    },
    async stepUp() {
      endAutofill();
      await provePasskey({
        begin: () => mutate(origin, "auth.session.options"),
        finish: (input) => mutate(origin, "auth.session.refresh", input),
      });
      return requireSession();
    },
    async signOut() {
      await mutate(origin, "auth.logout");
      await getSession();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
