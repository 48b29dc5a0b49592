const owner = "(is|has|account|user|login|signin)*";
const shut =
  "blocked|block|banned|ban|disabled|suspended|deleted|delete|softdeleted|deactivated|locked|lockedout|archived|closed|" +
  "frozen|inactive|removed|discarded|terminated|revoked|prohibitlogin|blacklisted|blocklisted|trashed|spam|" +
  "blockcredential|nsaccountlock|useraccountcontrol|gesperrt|deaktiviert|gelöscht|bloqué|désactivé|bloqueado";

/** The usual spellings of each column, once `plainHeading` has been over them. */
const headings = {
  email:
    /^(primary|work|user|contact)?(e?mail(address|adresse)?(1value)?|emails|emailaddresses|courriel|correo(electrónico)?)$/,
  name: /^((full|display|contact)?name|nom|nombre)$/,
  first: /^((first|given)name|forename|vorname|prénom)$/,
  last: /^((last|family)name|surname|sn|nachname)$/,
  nickname: /^(nickname|username)$/,
  id: /^(id|userid|uid|uuid|sub|localid|pk)$/,
  externalId: /^externalid$/,
  verified: /^((is|has)?(e?mail(address)?)?(is)?(verified|confirmed)(at|on|date|email)?|emailverification)$/,
  verifiedAddresses: /^(verifiedemailaddresses|verifiableaddresses)$/,
  primaryAddressId: /^primaryemailaddressid$/,
  created:
    /^(whencreated|insertinstant|created(at|on|date|time|datetime|timestamp)?|(date|time)(created|joined)|(creation|signup|registration|usercreate)(date|time)|(user)?(joined|registered|signedup|inserted)(at|on)?)$/,
  blocked: new RegExp(`^${owner}(${shut})(at|on|date|time|datetime|since|timestamp|flag)?$`),
  blockedUntil: new RegExp(
    `^${owner}(ban|banned|lock|locked|lockout|lockedout|suspended|suspension|block|blocked|disabled)` +
      "(until|till|to|expires|expiresat|expiry|expiration|end|ends|endsat|endat|enddate|enddateutc)$",
  ),
  enabled: new RegExp(
    `^${owner}(enabled|active|activated|canlogin|nonlocked|nonexpired|aktiv|actif|activo)$`,
  ),
  status: /^(account|user|member)?(status|state|statut|estado)$/,
  passkeys:
    /^(passkeys?|passkeycredentials|authenticators?|webauthn(credentials?|keys|registrations)?|credentials)$/,
  credentialId: /^(credentialx?id|credid)$/,
};

type Recognised = keyof typeof headings;

/** No heading means `groups`. Its column has to be named. */
export type Field = Recognised | "groups";

/** Remembers answers, since every row asks about the same few headings. */
export function remembered<Answer>(work: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    if (answers.has(text)) return answers.get(text) as Answer;
    const answer = work(text);
    if (answers.size < 1000 && text.length < 100) answers.set(text, answer);
    return answer;
  };
}

/** Without case, spaces, punctuation, or a closing remark such as "(UTC)" or Google's "[Required]". */
export const plainHeading: (heading: string) => string = remembered((heading) =>
  heading
    .normalize("NFC")
    .toLowerCase()
    .replace(/(\(utc\)|\s\[[^\]]*\])\s*$|[^\p{L}\p{N}]/gu, ""),
);

export const fieldOf: (plain: string) => Field | undefined = remembered((plain) =>
  (Object.keys(headings) as Recognised[]).find((field) => headings[field].test(plain)),
);

export const isSecretHeading = (plain: string): boolean => /pass(w|$)|pwd|hash|secret|salt|token/.test(plain);

/** "isLocked_OUT" gives "is", "locked" and "out". */
export const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKC")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];
