import { type Language, languages } from "@keyfold/db";
import type { Client } from "../request/client";

/** The most wanted language of an `Accept-Language` header that we have. A regional tag counts as its language. */
export function acceptedLanguage(header: string | undefined): Language | null {
  let best: { language: Language; weight: number } | undefined;
  for (const range of (header ?? "").toLowerCase().split(",", 32)) {
    const [tag = "", parameter = "q=1"] = range.split(";").map((part) => part.trim());
    const language = languages.find((candidate) => candidate === tag.split("-")[0]);
    const weight = Number(parameter.replace("q=", ""));
    if (language && weight > (best?.weight ?? 0)) best = { language, weight };
  }
  return best?.language ?? null;
}

export function languageOf({ client }: { client?: Client }): Language | null {
  return acceptedLanguage(client?.acceptLanguage);
}
