import { FormWording } from "@keyfold/embed/forms";
import { chooseLanguage, WordingProvider } from "@keyfold/ui";
import { type ReactNode, use } from "react";
import { appHints } from "../app-hints";
import { type Language, languages } from "./languages";
import type { Catalogue, Core } from "./shape";

export type Messages = Catalogue & { locale: string };
type CoreMessages = Core & { locale: string };

const { language, locale } = chooseLanguage(
  [...appHints.languages, ...navigator.languages],
  Object.keys(languages) as Language[],
);
document.documentElement.lang = language;

let loadedCore: CoreMessages | undefined;
let loading: Promise<Messages> | undefined;
let loaded: Messages | undefined;

/** Nothing is drawn before this resolves, so no other language ever shows. */
export const coreLoading: Promise<CoreMessages> = languages[language]
  .core()
  .then(({ core }) => (loadedCore = { ...core, locale }));

/** The rest loads apart from the app, so that the sign-in page does not grow with every new screen. */
export function loadMessages(): Promise<Messages> {
  return (loading ??= Promise.all([coreLoading, languages[language].rest()]).then(
    ([core, { rest }]) => (loaded = { ...core, ...rest }),
  ));
}

export function useMessages(): Messages {
  return loaded ?? use(loadMessages());
}

/** For the sign-in page and the fallback screens, which must not wait for the whole catalogue. */
export function useCoreMessages(): CoreMessages {
  return loadedCore ?? use(coreLoading);
}

export function MessagesProvider({ children }: { children: ReactNode }): ReactNode {
  const core = useCoreMessages();
  return (
    <WordingProvider wording={core}>
      <FormWording words={core.forms} locale={core.locale}>
        {children}
      </FormWording>
    </WordingProvider>
  );
}
