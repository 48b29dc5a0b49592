import { type Context, createContext, type ReactNode, useContext, useMemo } from "react";
import type { Words } from "../words/en";

export interface Wording {
  words: Words;
  locale: string;
}

const WordingContext: Context<Wording | null> = createContext<Wording | null>(null);

export function FormWording({ words, locale, children }: Wording & { children: ReactNode }): ReactNode {
  const wording = useMemo(() => ({ words, locale }), [words, locale]);
  return <WordingContext.Provider value={wording}>{children}</WordingContext.Provider>;
}

export function useWording(): Wording {
  const wording = useContext(WordingContext);
  if (!wording) throw new Error("Keyfold's components need a <KeyfoldProvider> above them.");
  return wording;
}

/** The server's sentences are English. Anyone else gets a more general one in their own language. */
export const readsEnglish = (locale: string): boolean => locale.split("-")[0] === "en";
