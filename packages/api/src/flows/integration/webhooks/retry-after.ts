import { after, dayMs, secondMs } from "../../../base/durations";

/** A receiver's mistake must not silence it for longer than this. */
const longestPauseMs = dayMs;

/** The time that a `Retry-After` header asks for, in seconds or as an HTTP date. Undefined if it is neither. */
export function readRetryAfter(header: string | undefined, now: Date): Date | undefined {
  if (header === undefined) return undefined;
  const isDate = /^[A-Z][a-z]+, .* GMT$/.test(header);
  const ms = /^\d+$/.test(header)
    ? Number(header) * secondMs
    : isDate
      ? Date.parse(header) - now.getTime()
      : NaN;
  return ms > 0 ? after(now, Math.min(ms, longestPauseMs)) : undefined;
}
