import { type Context, createContext, type CSSProperties, useContext } from "react";
import type { BrowserClient } from "../calls/browser-client";
import type { AppInfo, Session } from "../calls/procedures";
import type { KeyfoldError } from "../errors/keyfold-error";

/** `loading` is also what a server renders. `error` means that Keyfold could not say, which is not the same as nobody. */
export type SessionState =
  | { status: "signed-in"; session: Session; user: Session["user"]; error: null }
  | { status: "loading" | "signed-out"; session: null; user: null; error: null }
  | { status: "error"; session: null; user: null; error: KeyfoldError };

export type EntryKind = "signIn" | "signUp";

export interface SharedState {
  client: BrowserClient;
  state: SessionState;
  /** Whether the latest answer brought a pass that the app's server has not seen. */
  isNewPass: boolean;
  info: AppInfo | undefined;
  /** The scheme and brand colours, for each component's outermost element. */
  style: CSSProperties;
  nonce: string | undefined;
  /** The forms on the page. One offers to switch to the other only if that is not there already. */
  mounted: EntryKind[];
  mount: (kind: EntryKind) => () => void;
}

export const SharedContext: Context<SharedState | null> = createContext<SharedState | null>(null);

export function useShared(): SharedState {
  const shared = useContext(SharedContext);
  if (!shared) throw new Error("Keyfold's components and hooks need a <KeyfoldProvider> above them.");
  return shared;
}

/** Who is signed in. It is asked again whenever the tab comes back into view. */
export function useSession(): SessionState {
  return useShared().state;
}

/** The provider's browser client, for forms of your own and for `stepUp`. `useSession` follows what it does. */
export function useKeyfold(): BrowserClient {
  return useShared().client;
}
