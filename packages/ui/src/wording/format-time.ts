export { formatDistance } from "@keyfold/embed/words/format-distance";

export function formatDate(time: string, locale: string): string {
  return new Date(time).toLocaleDateString(locale, { dateStyle: "medium" });
}

export function formatDateTime(time: string, locale: string): string {
  return new Date(time).toLocaleString(locale, { dateStyle: "long", timeStyle: "short" });
}

/** For a time that is passed on to others, or that the law counts from. */
export function formatWithZone(time: string, locale: string): string {
  return new Date(time).toLocaleString(locale, { dateStyle: "long", timeStyle: "long" });
}
