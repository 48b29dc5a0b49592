import { type Language, languages } from "@keyfold/db";
import Negotiator from "negotiator";
import type { Client } from "../request/client";

/** The most wanted language of an `Accept-Language` header that we have. A regional tag counts as its language. */
export function acceptedLanguage(header: string | undefined): Language | null {
  const wanted = new Negotiator({ headers: { "accept-language": header } }).languages();
  const codes = wanted.map((tag) => tag.toLowerCase().split("-")[0]);
  return codes.flatMap((code) => languages.filter((language) => language === code))[0] ?? null;
}

export function languageOf({ client }: { client?: Client }): Language | null {
  return acceptedLanguage(client?.acceptLanguage);
}
