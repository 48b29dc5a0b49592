import { FileError } from "../file-error";
import { plainHeading } from "../headings";
import type { DateOrder } from "./dates";
import { filled, type Sorted } from "./layout";
import { isShutStatus, type StatusWords } from "./status-words";
import { unreadBans } from "./unread-signs";
import { asDate, asFlag, asText, isEmpty, tryFlag } from "./values";

export interface StandingOptions extends StatusWords {
  dateOrder?: DateOrder;
  /** The time against which a ban's end is judged. */
  now?: Date;
}

const decadeMs = 10 * 365 * 86_400_000;
const kindOf = (column: string): string | undefined =>
  /ban|block|lock|suspen|disabled/.exec(plainHeading(column))?.[0];
const quote = (value: unknown): string => JSON.stringify(String(value).slice(0, 40));

/** Under "active" or "locked", some systems write the status in words. `yesShuts` is false for "active". */
function flagShuts(column: string, value: unknown, yesShuts: boolean, options: StatusWords): boolean {
  // Active Directory packs many flags into this number, and 2 is "disabled".
  if (plainHeading(column) === "useraccountcontrol" && /^\d+$/.test(String(value)))
    return (Number(value) & 2) > 0;
  try {
    return asFlag(column, value) === yesShuts;
  } catch (error) {
    const shuts = typeof value === "object" ? undefined : isShutStatus(String(value), options);
    if (shuts !== undefined) return shuts;
    throw error instanceof FileError ? new FileError(error.message, "map") : error;
  }
}

function endOf(column: string, value: unknown, order: DateOrder | undefined): number | undefined {
  if (/^(\+?infinity|forever|never|permanent|-1)$/i.test(String(value))) return Infinity;
  if (tryFlag(value) === false) return undefined;
  const end = asDate(column, value, order);
  return end === undefined ? undefined : Date.parse(end);
}

/** A flag that holds a date later than the ban's end is a new ban. */
function beganAfter(value: unknown, end: number): boolean {
  try {
    return Date.parse(asDate("", value, undefined) ?? "") > end;
  } catch {
    return false;
  }
}

/** Whether a person is shut out of the old system. Any one sign is enough, and a sign that is unclear gets a warning. */
export function readStanding(
  record: Sorted,
  options: StandingOptions,
): { suspended: boolean; warnings: string[] } {
  const now = (options.now ?? new Date()).getTime();
  const ends = filled(record, "blockedUntil").flatMap(([column, value]) => {
    const at = endOf(column, value, options.dateOrder);
    return at === undefined ? [] : { column, at };
  });
  const isOver = (column: string, value: unknown): boolean =>
    ends.some((end) => end.at <= now && kindOf(end.column) === kindOf(column) && !beganAfter(value, end.at));
  const statuses = filled(record, "status").flatMap(([column, value]) => {
    const status = typeof value === "object" ? "a list" : isEmpty(value) ? undefined : asText(column, value);
    return status === undefined ? [] : { column, status, shuts: isShutStatus(status, options) };
  });

  const running = ends.filter(({ at }) => at > now);
  const signs = [
    ...filled(record, "blocked").map(
      ([column, value]) => flagShuts(column, value, true, options) && !isOver(column, value),
    ),
    ...filled(record, "enabled").map(([column, value]) => flagShuts(column, value, false, options)),
    ...statuses.map(({ shuts }) => shuts),
  ];
  if (running.length > 0 || signs.includes(true)) {
    const warnings = running
      .filter(({ at }) => at < now + decadeMs)
      .map(
        ({ at }) =>
          `is suspended until an operator reinstates them, though the ban ends on ${new Date(at).toISOString().slice(0, 10)}`,
      );
    return { suspended: true, warnings };
  }
  const unknown = statuses
    .filter(({ shuts }) => shuts === undefined)
    .map(
      ({ column, status }) =>
        `${JSON.stringify(column)} is ${quote(status)}, which is not a known status, so the person is active`,
    );
  return { suspended: false, warnings: [...unknown, ...unreadBans(record, now, options.dateOrder)] };
}
