import { FileError } from "../file-error";

export const dateOrders = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof dateOrders)[number];

const dayMs = 86_400_000;
const months = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const clock =
  /(?:t|\s+at\s+|[\s,]+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?(?:\s*(?:utc|\(.*\)))?$/;

const unreadable = (): FileError => new FileError("is not a date such as 2025-03-14 or 2025-03-14T09:30:00Z");

function calendarDay(year = "", month = "", day = ""): number | undefined {
  if (![2, 4].includes(year.length) || month.length > 2 || day.length > 2) return undefined;
  const fullYear = year.length === 4 ? Number(year) : Number(year) + (Number(year) < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const isReal = date.getUTCFullYear() === fullYear && date.getUTCMonth() === Number(month) - 1;
  return isReal && date.getUTCDate() === Number(day) ? date.getTime() : undefined;
}

function readNamedDay(text: string): number | undefined {
  const words = text.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/, "").replace(/(\d)(st|nd|rd|th)\b/, "$1");
  const [name = "", ...otherWords] = words.match(/[a-z]+/g) ?? [];
  const [first = "", second, ...otherNumbers] = words.match(/\d+/g) ?? [];
  if (otherWords.length + otherNumbers.length > 0) return undefined;
  const month = String(months.indexOf(name.slice(0, 3)) + 1);
  return first.length === 4 ? calendarDay(first, month, second) : calendarDay(second, month, first);
}

function readDay(text: string, order: DateOrder | undefined): number | undefined {
  const [, a, b, c] =
    /^(\d+)[-/.] ?(\d+)[-/.] ?(\d+)\.?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? [];
  if (!a) return readNamedDay(text);
  if (a.length === 4) return calendarDay(a, b, c);

  const readings = { dmy: calendarDay(c, b, a), mdy: calendarDay(c, a, b), ymd: calendarDay(a, b, c) };
  const days = [...new Set(Object.values(readings))].filter((day) => day !== undefined);
  if (order && days.length > 0 && readings[order] === undefined)
    throw new FileError(`${text} is no date in the order ${order}`, "dateOrder");
  if (order || days.length < 2) return order ? readings[order] : days[0];
  const spelt = days.map((day) => new Date(day).toUTCString().slice(5, 16));
  throw new FileError(`${text} is ambiguous: it could be ${spelt.join(" or ")}`, "dateOrder");
}

/** Told apart by their length: a spreadsheet's day count, and Unix time in seconds, milliseconds or microseconds. */
function readNumber(text: string): number | undefined {
  const [, whole = "", fraction = "0"] = /^(\d+)(?:[.,](\d+))?$/.exec(text) ?? [];
  const value = Number(`${whole}.${fraction}`);
  if (whole.length === 5) return Math.round(((value - 25_569) * dayMs) / 1000) * 1000;
  if (whole.length === 9 || whole.length === 10) return value * 1000;
  if (whole.length === 13) return value;
  return whole.length === 16 ? value / 1000 : undefined;
}

function readSpelt(text: string, order: DateOrder | undefined): number | undefined {
  const time = clock.exec(text);
  const day = readDay(text.slice(0, time?.index), order);
  if (day === undefined || !time) return day;
  const [, hour, minute, second = 0, fraction = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 60 || Number(zoneHours) > 14)
    return undefined;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const seconds = (hours * 60 + Number(minute) - offset) * 60 + Number(second);
  return day + seconds * 1000 + Number(String(fraction).padEnd(3, "0").slice(0, 3));
}

/** A date in ISO 8601. One without a zone is in UTC. `Date.parse` is no help: it guesses, and by the local zone. */
export function readDate(spelling: string, order?: DateOrder): string {
  // Oracle puts dots in a time.
  const text = spelling.toLowerCase().replace(/^(\w+[-/.]\w+[-/.]\d+ \d\d?)\.(\d\d)\.(\d\d)/, "$1:$2:$3");
  const time = text.length > 100 ? undefined : (readNumber(text) ?? readSpelt(text, order));
  if (time === undefined) throw unreadable();
  return new Date(time).toISOString();
}
