import type { Outputs } from "../api";
import type { Core, Rest } from "./shape";

export type Language = NonNullable<Outputs["gdpr"]["language"]["language"]>;

interface Translation {
  /** In the language itself. */
  name: string;
  core: () => Promise<{ core: Core }>;
  rest: () => Promise<{ rest: Rest }>;
}

export const languages: Record<Language, Translation> = {
  en: { name: "English", core: () => import("./en/core"), rest: () => import("./en") },
  de: { name: "Deutsch", core: () => import("./de/core"), rest: () => import("./de") },
  fr: { name: "Français", core: () => import("./fr/core"), rest: () => import("./fr") },
  es: { name: "Español", core: () => import("./es/core"), rest: () => import("./es") },
};

/** A browser may report a system locale, such as `en-US@posix`, that `Intl` would throw on. */
function usableTag(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/** The first wanted language that we have. Its whole tag formats dates, so `en-US` and `en-GB` each get their own. */
export function chooseLanguage(wanted: readonly string[]): { language: Language; locale: string } {
  for (const tag of wanted) {
    const [language = ""] = tag.toLowerCase().split("-");
    if (Object.hasOwn(languages, language))
      return { language: language as Language, locale: usableTag(tag) ?? language };
  }
  return { language: "en", locale: "en" };
}
