const secondsIn = { year: 31_536_000, month: 2_592_000, day: 86_400, hour: 3_600, minute: 60, second: 1 };

/** "in 15 minutes" or "2 hours ago", for a distance in seconds that is negative in the past. */
export function formatDistance(seconds: number, locale: string): string {
  const units = Object.entries(secondsIn) as [Intl.RelativeTimeFormatUnit, number][];
  const [unit, size] = units.find(([, size]) => Math.abs(seconds) >= size) ?? ["second", 1];
  return new Intl.RelativeTimeFormat(locale, { numeric: "auto" }).format(Math.round(seconds / size), unit);
}
