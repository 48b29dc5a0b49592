import { createContext, type ReactNode, use } from "react";
import { I18nProvider } from "react-aria-components";
import type { englishWording } from "./en";

export type UiWording = typeof englishWording;

/** The part of an app's catalogue that the shared components read. */
interface Wording {
  locale: string;
  ui: UiWording;
  /** Sentences by the server's error reason. One that is missing falls back to the server's own, in English only. */
  reasons: Partial<Record<string, string>>;
}

/** The server's sentences are English. Anyone else gets a more general one in their own language. */
export const readsEnglish = (locale: string): boolean => locale.split("-")[0] === "en";

const WordingContext = createContext<Wording | null>(null);

export function WordingProvider({ wording, children }: { wording: Wording; children: ReactNode }): ReactNode {
  return (
    <WordingContext value={wording}>
      <I18nProvider locale={wording.locale}>{children}</I18nProvider>
    </WordingContext>
  );
}

export function useWording(): Wording {
  const wording = use(WordingContext);
  if (!wording) throw new Error("Shared components need a WordingProvider above them.");
  return wording;
}
