/** A browser may report a system locale, such as `en-US@posix`, that `Intl` would throw on. */
function usableTag(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/** The first wanted language that an app has. Its whole tag formats dates, so `en-US` and `en-GB` each get their own. */
export function chooseLanguage<Language extends string>(
  wanted: readonly string[],
  available: readonly Language[],
): { language: Language | "en"; locale: string } {
  for (const tag of wanted) {
    const language = available.find((each) => each === tag.toLowerCase().split("-")[0]);
    if (language) return { language, locale: usableTag(tag) ?? language };
  }
  return { language: "en", locale: "en" };
}
