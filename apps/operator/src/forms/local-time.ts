/** In the operator's zone, as a `datetime-local` field spells it. Its first ten characters suit a `date` field. */
export function localTime(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
