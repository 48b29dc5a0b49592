import { plainHeading, wordsOf } from "../headings";

const shutWord = new RegExp(
  "^(blocked|banned|ban|disabled|suspended|deleted|inactive|deactivated|deprovisioned|locked|lockedout|lockout|archived|" +
    "closed|terminated|frozen|removed|revoked|rejected|denied|expired|blacklisted|spam|spammer|deceased|" +
    "blocklisted|denylisted|barred|expelled|kicked|quarantined|trashed|discarded|offboarded|compromised|anonymi[sz]ed|" +
    "geblokkeerd|bloccat[oa]|sospes[oa]|banid[oa]|" +
    "gesperrt|deaktiviert|inaktiv|gelöscht|archiviert|geschlossen|bloquée?|désactivée?|inactif|suspendue?|supprimée?|bannie?|" +
    "bloquead[oa]|desactivad[oa]|inactiv[oa]|suspendid[oa]|eliminad[oa])$",
);

const openStatus = new RegExp(
  "^(active|activated|enabled|ok|normal|approved|subscribed|registered|invited|(un|not)?(confirmed|verified)|" +
    "(un|not)(locked|blocked|banned|suspended|deleted|disabled)|true|yes|aktiv|actif|activ[oa]|" +
    // Okta's, Cognito's and Zitadel's words for someone who may sign in once they have a password.
    "provisioned|staged|recovery|passwordexpired|forcechangepassword|resetrequired|externalprovider|initial)$",
);

export interface StatusWords {
  /** Statuses that Keyfold does not know, or reads otherwise. */
  activeStatuses?: string[];
  suspendedStatuses?: string[];
}

/** Whether a status such as `LOCKED_OUT` or `USER_STATE_ACTIVE` shuts the account. Undefined if it is not known. */
export function isShutStatus(status: string, given: StatusWords = {}): boolean | undefined {
  const isAmong = (list: string[] = []): boolean =>
    list.some((word) => word.trim().toLowerCase() === status.toLowerCase());
  if (isAmong(given.suspendedStatuses)) return true;
  if (isAmong(given.activeStatuses)) return false;
  const words = wordsOf(status).filter((word) => !/^(user|account|state|status)$/.test(word));
  if (openStatus.test(words.join(""))) return false;
  return (
    /^(false|no|notactive)$/.test(words.join("")) || words.some((word) => shutWord.test(word)) || undefined
  );
}

const statusWord = /^(status|state|standing|statut)$/;
const shutNoun =
  /^(bans|block|lock|suspen(d|sions?)|disable|deactivat\w+|delet(e|ion)|terminat\w+|silenced|restricted|(black|block|deny)list|nologin|sperre|sperrung)$/;
const openWord = /^(active|enabled?|approved|allowed|actief|ativo|attivo|aktiv)$/;
const openHeading = /^(is)?valid$|^(has|can)access$|^(can|may|allow)(log|sign)(in|on)$/;
const anotherSubject =
  /^(factor|password|backup|notifications?|newsletter|marketing|sms|phone|push|mode|theme|tour|onboarding|links|last|self|organi[sz]ations?|verification|marital|address|billing|shipping|payment|subscription|changed?|remaining)$/;

const saysShut = (words: string[]): boolean =>
  words.some((word) => shutWord.test(word) || shutNoun.test(word));

/** For a column that holds the day on which an account stops working. */
export const isExpiry = (column: string): boolean =>
  /^(account|user|shadow)?(expir(e|es|y|ation)|valid(until|to))(at|on|date|time)?$/.test(
    plainHeading(column),
  );

/** For a column that nothing reads: whether it may still say that a person is shut out. */
export function looksLikeStatus(column: string): boolean {
  const plain = plainHeading(column);
  // ASP.NET's LockoutEnabled only says that the account can be locked.
  if (/^(lockoutenabled|state|estado)$|2fa|mfa|otp/.test(plain)) return false;
  const words = wordsOf(column);
  const isShut =
    saysShut(words) ||
    /banned|suspended|deactivated|disabled|deleted|locked/.test(plain.replace(/(c|un)locked/g, " "));
  // Who banned someone is a sign of a ban. Who approved them is no sign of anything.
  const isNamed =
    isShut ||
    openHeading.test(plain) ||
    isExpiry(column) ||
    (words.some((word) => statusWord.test(word) || openWord.test(word)) && !words.includes("by"));
  return isNamed && !words.some((word) => anotherSubject.test(word));
}

/** The flag that leaves an account open: no under "banned", yes under "approved". A status code has none. */
export function openFlagOf(column: string): boolean | undefined {
  const words = wordsOf(column);
  const isDenied = words.some((word) => /^(not|non)$/.test(word));
  if (saysShut(words)) return isDenied;
  if (words.some((word) => openWord.test(word)) || openHeading.test(plainHeading(column))) return !isDenied;
  return words.some((word) => statusWord.test(word)) ? undefined : false;
}

/** Forums and shops often ban someone by giving them a role or a label. */
export const mayNameBan = (column: string): boolean =>
  wordsOf(column).some((word) =>
    /^((user)?(role|group|label|tag|type|level|flag|membership|permission)s?|capabilities|authorities|memberof|member|state|estado)$/.test(
      word,
    ),
  );

export const banNamedIn = (text: string): string | undefined =>
  wordsOf(text).find((word) =>
    /^(banned|blocked|suspended|disabled|deactivated|inactive|locked|deleted|blacklisted|spammers?|gesperrt)$/.test(
      word,
    ),
  );
