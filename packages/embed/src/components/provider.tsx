import {
  type CSSProperties,
  type ReactNode,
  useCallback,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from "react";
import { accentProperties } from "../brand/accent";
import { type BrowserClient, createBrowserClient } from "../calls/browser-client";
import { type AppInfo, readAppInfo } from "../calls/procedures";
import { asKeyfoldError } from "../errors/keyfold-error";
import { FormWording } from "../forms/wording";
import { chooseLanguage } from "../words/choose-language";
import { germanWords } from "../words/de";
import { englishWords } from "../words/en";
import { spanishWords } from "../words/es";
import { frenchWords } from "../words/fr";
import { type EntryKind, type SessionState, SharedContext, type SharedState } from "./shared-state";

const languages = { en: englishWords, de: germanWords, fr: frenchWords, es: spanishWords };
const languageNames = Object.keys(languages) as (keyof typeof languages)[];

export interface KeyfoldProviderProps {
  /** Keyfold's origin. This app's own must be listed in its `embed.origins`. */
  url: string;
  /** A language tag such as `de-CH`. Without it, the browser's languages decide. */
  locale?: string;
  /** Without it, the page's own `color-scheme` decides. */
  theme?: "light" | "dark" | "system";
  /** For a content security policy that limits `style-src`. */
  nonce?: string;
  children?: ReactNode;
}

const nobody = { session: null, user: null, error: null };
type Known = Pick<SharedState, "state" | "isNewPass" | "info">;

function useKnown(client: BrowserClient): Known {
  const [latest, setLatest] = useState({
    state: { ...nobody, status: "loading" } as SessionState,
    isNewPass: false,
  });
  const [info, setInfo] = useState<AppInfo>();

  useEffect(() => {
    const unsubscribe = client.subscribe((session, isNewPass) => {
      const state: SessionState = session
        ? { status: "signed-in", session, user: session.user, error: null }
        : { ...nobody, status: "signed-out" };
      setLatest({ state, isNewPass });
    });
    function fail(thrown: unknown): void {
      const error = asKeyfoldError(thrown);
      // A moment offline signs nobody out, but the kill switch does.
      const keeps = ({ status }: SessionState): boolean =>
        status === "signed-in" && error.reason !== "auth_disabled";
      setLatest((before) =>
        keeps(before.state) ? before : { state: { ...nobody, status: "error", error }, isNewPass: false },
      );
    }
    function refresh(): void {
      client.getSession().catch(fail);
      // The forms work without it, and a failure shows through the session.
      readAppInfo(client.url).then(setInfo, () => undefined);
    }
    const refreshIfSeen = (): void => (document.hidden ? undefined : refresh());
    refresh();
    document.addEventListener("visibilitychange", refreshIfSeen);
    addEventListener("online", refreshIfSeen);
    return () => {
      unsubscribe();
      document.removeEventListener("visibilitychange", refreshIfSeen);
      removeEventListener("online", refreshIfSeen);
    };
  }, [client]);

  return useMemo(() => ({ ...latest, info }), [latest, info]);
}

function styleFor(theme: KeyfoldProviderProps["theme"], accent: string | undefined): CSSProperties {
  const colours = Object.entries(accent ? accentProperties(accent) : {});
  return {
    colorScheme: theme === "system" ? "light dark" : theme,
    ...Object.fromEntries(colours.map(([name, value]) => [name.replace("--brand", "--kf"), value])),
  };
}

const neverChanges = (): (() => void) => () => undefined;

export function KeyfoldProvider({ url, locale, theme, nonce, children }: KeyfoldProviderProps): ReactNode {
  const client = useMemo(() => createBrowserClient({ url }), [url]);
  const known = useKnown(client);
  const [mounted, setMounted] = useState<EntryKind[]>([]);
  const mount = useCallback((kind: EntryKind) => {
    setMounted((kinds) => [...kinds, kind]);
    return () => setMounted((kinds) => kinds.filter((_, index) => index !== kinds.indexOf(kind)));
  }, []);

  // A server does not know the browser's languages, so it and the hydration that follows use English.
  const preferred = useSyncExternalStore(
    neverChanges,
    () => navigator.languages.join(),
    () => "en",
  );
  const chosen = chooseLanguage((locale ?? preferred).split(","), languageNames);

  const shared = useMemo(
    () => ({ ...known, client, nonce, mounted, mount, style: styleFor(theme, known.info?.accent) }),
    [known, client, nonce, mounted, mount, theme],
  );
  return (
    <SharedContext.Provider value={shared}>
      <FormWording words={languages[chosen.language]} locale={chosen.locale}>
        {children}
      </FormWording>
    </SharedContext.Provider>
  );
}
