import { parseJson } from "../formats/entry";
import { plainHeading, remembered } from "../headings";
import type { DateOrder } from "./dates";
import { leavesOf } from "./flatten";
import { filled, type Sorted } from "./layout";
import { holdsPasskey } from "./read-passkeys";
import { banNamedIn, isExpiry, isShutStatus, openFlagOf } from "./status-words";
import { asDate, isEmpty, tryFlag, unwrap } from "./values";

/** Active Directory counts tenths of a microsecond from 1601, and writes its largest number for "never". */
function hasExpired(value: unknown, now: number, order: DateOrder | undefined): boolean {
  const text = String(unwrap(value));
  if (/^\d{18,19}$/.test(text)) return Number(text) / 10_000 + Date.UTC(1601, 0) <= now;
  try {
    return !/^(-1|infinity)$/.test(text) && Date.parse(asDate("", value, order) ?? "") <= now;
  } catch {
    return true;
  }
}

function isHarmless(column: string, value: unknown, now: number, order: DateOrder | undefined): boolean {
  if (isEmpty(value)) return true;
  if (isExpiry(column)) return !hasExpired(value, now, order);
  const [flag, open] = [tryFlag(value), openFlagOf(column)];
  return flag !== undefined && open !== undefined ? flag === open : isShutStatus(String(value)) === false;
}

function textsIn(value: unknown): string[] {
  const content = typeof value === "string" && value.startsWith("[") ? (parseJson(value) ?? value) : value;
  return [...leavesOf([["", content]])].flatMap(([, leaf]) => (typeof leaf === "string" ? leaf : []));
}

/** For someone who comes in active: what else in their record may say that they should not. */
export function unreadBans(record: Sorted, now: number, order: DateOrder | undefined): string[] {
  const { statusLike, roleLike, read, values } = record;
  const doubts = [
    // PHP and Airtable write false as nothing. Okta's "activated" is a date, which a new person lacks.
    ...(read.enabled ?? [])
      .filter((column) => isEmpty(values.get(column)) && !/activated/i.test(column))
      .map((column) => `${JSON.stringify(column)} is empty, which may mean no`),
    ...statusLike
      .filter((column) => !isHarmless(column, values.get(column), now, order))
      .map((column) => `${JSON.stringify(column)} looks like a status, but is not read`),
    ...roleLike.flatMap((column) => {
      const word = textsIn(values.get(column)).map(banNamedIn).find(Boolean);
      return word ? `${JSON.stringify(column)} says "${word}", but is not read` : [];
    }),
  ];
  return doubts.map((doubt) => `${doubt}, so the person is active`);
}

/** A bare `webauthn_id` is the user handle that Rails apps keep, and no passkey. */
const namesPasskey = remembered(
  (column) =>
    /passkey|web_?authn|fido|u2f|security_?key|credential_?(id|public)/i.test(column) &&
    !/((user|handle|challenge)_?(id)?|webauthn_?id)$/i.test(column),
);
const listsFactors = remembered((column) => /factor|mfa|method|device|authenticat/i.test(column));

export function unreadPasskeys({ unread, values }: Sorted): string[] {
  return unread.flatMap((column) => {
    const value = values.get(column);
    const isSuspect = namesPasskey(column)
      ? !isEmpty(value) && tryFlag(value) !== false
      : holdsPasskey(value) ||
        (listsFactors(column) && textsIn(value).some((text) => /passkey|webauthn|fido/i.test(text)));
    return isSuspect ? `${JSON.stringify(column)} looks like a passkey, but is not imported` : [];
  });
}

const speaksOfProof = remembered((column) => {
  const plain = plainHeading(column);
  return (
    /(verif(ied|ication)|confirm(ed)?|validated)(at|on|date|time|status|state)?$|mailstatus$/.test(plain) &&
    !/phone|mobile|sms|mfa|2fa|factor|password|otp/.test(plain)
  );
});

/** Whether a record with no column for it still hints that nobody has proved its address. */
export function doubtsAddress(record: Sorted): boolean {
  const { unread, values } = record;
  return (
    filled(record, "status").some(([, status]) =>
      /(un|not.?)(confirmed|verified)|pending|invited/i.test(String(status)),
    ) || unread.some((column) => speaksOfProof(column) && tryFlag(values.get(column)) !== true)
  );
}
