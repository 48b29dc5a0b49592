import { plainHeading, wordsOf } from "../headings";

const shutWord = new RegExp(
  "^(blocked|banned|ban|disabled|suspended|deleted|inactive|deactivated|deprovisioned|locked|lockedout|lockout|archived|" +
    "closed|terminated|frozen|removed|revoked|rejected|denied|expired|blacklisted|spam|spammer|deceased|" +
    "gesperrt|deaktiviert|inaktiv|gelöscht|archiviert|geschlossen|bloquée?|désactivée?|inactif|suspendue?|supprimée?|bannie?|" +
    "bloquead[oa]|desactivad[oa]|inactiv[oa]|suspendid[oa]|eliminad[oa])$",
);

const openStatus = new RegExp(
  "^(active|activated|enabled|ok|normal|approved|registered|invited|(un|not)?(confirmed|verified)|" +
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

const statusWord =
  /^(ban(ned|s)?|block(ed)?|lock(ed|out)?|suspen(ded|sion)|disabled?|deactivat\w+|delet(e|ed|ion)|archived|frozen|closed|terminat\w+|status|state|standing|(in)?active|enabled|approved|silenced|restricted|spam(mer)?|expired|blacklist(ed)?|gesperrt|sperre)$/;
const anotherSubject =
  /^(mfa|2fa|t?otp|factor|password|backup|notifications?|newsletter|marketing|sms|phone|last|self|organi[sz]ations?|verification|marital|address|billing|shipping|subscription|changed|remaining|by)$/;

/** For a column that nothing reads: whether it may still say that a person is shut out. */
export function looksLikeStatus(column: string): boolean {
  const plain = plainHeading(column);
  if (/^(useraccountcontrol|accountexpires)$/.test(plain)) return true;
  // ASP.NET's LockoutEnabled only says that the account can be locked.
  if (/^(lockoutenabled|state|estado)$/.test(plain)) return false;
  const words = wordsOf(column);
  const isNamed =
    words.some((word) => statusWord.test(word)) ||
    /banned|suspended|deactivated|locked/.test(plain.replace(/(c|un)locked/g, " "));
  return isNamed && !words.some((word) => anotherSubject.test(word));
}

/** In a column such as "approved", it is a no that shuts the account. */
export const saysOpenByYes = (column: string): boolean =>
  wordsOf(column).some((word) => /^(active|enabled|approved)$/.test(word));
