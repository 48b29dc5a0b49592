import type { Language } from "@keyfold/db";

const localeOf = (language: Language): string => (language === "en" ? "en-GB" : language);

export function timeInWords(isoTime: string, language: Language = "en"): string {
  const style = { dateStyle: "long", timeStyle: "short", timeZone: "UTC" } as const;
  return `${new Date(isoTime).toLocaleString(localeOf(language), style)} UTC`;
}

export function amountInWords(amount: number, unit: "minute" | "hour" | "day", language: Language): string {
  return amount.toLocaleString(localeOf(language), { style: "unit", unit, unitDisplay: "long" });
}

export function durationInWords(ms: number, language: Language): string {
  const minutes = Math.max(1, Math.round(ms / 60_000));
  const hours = Math.round(minutes / 60);
  if (minutes < 120) return amountInWords(minutes, "minute", language);
  return hours <= 72
    ? amountInWords(hours, "hour", language)
    : amountInWords(Math.round(hours / 24), "day", language);
}
