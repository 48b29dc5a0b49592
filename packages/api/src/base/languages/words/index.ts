import type { Language } from "@keyfold/db";
import { de } from "./de";
import { en, type Words } from "./en";
import { es } from "./es";
import { fr } from "./fr";

const words: Record<Language, Words> = { en, de, fr, es };

/** What the server says to a customer outside mail. */
export function wordsIn(language: Language | null): Words {
  return words[language ?? "en"];
}
