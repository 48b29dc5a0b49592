/** The usual spellings of each column, once `plainHeading` has been over them. */
const headings = {
  email:
    /^(primary|work|user|contact)?(e?mail(address|adresse)?(1value)?|emails|emailaddresses|courriel|correo(electrónico)?)$/,
  name: /^((full|display|contact)?name|nom|nombre)$/,
  first: /^((first|given)name|forename|vorname|prénom)$/,
  last: /^((last|family)name|surname|nachname)$/,
  nickname: /^(nickname|username)$/,
  id: /^(id|userid|uid|uuid|sub)$/,
  externalId: /^externalid$/,
  verified: /^((is)?(e?mail(address)?)?(verified|confirmed)(at|on|email)?)$/,
  verifiedAddresses: /^verifiedemailaddresses$/,
  created:
    /^(created(at|on|date|time|timestamp)?|(date|time)(created|joined)|(creation|signup|registration)(date|time)|(joined|registered|signedup|inserted)(at|on)?)$/,
  blocked: /^(is)?(blocked|banned|disabled|suspended|deleted|deactivated)(at|on)?$/,
  enabled: /^(is)?(enabled|active)$/,
  status: /^(account|user)?status$/,
  passkeys: /^(passkeys?|webauthncredentials|credentials)$/,
  credentialId: /^credentialid$/,
};

export type Field = keyof typeof headings;

/** Remembers answers, since every row asks about the same few headings. */
function remembered<Answer>(work: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    if (answers.has(text)) return answers.get(text) as Answer;
    const answer = work(text);
    if (answers.size < 1000 && text.length < 100) answers.set(text, answer);
    return answer;
  };
}

/** Without case, spaces, punctuation or a closing "(UTC)". */
export const plainHeading: (heading: string) => string = remembered((heading) =>
  heading
    .normalize("NFC")
    .toLowerCase()
    .replace(/\(utc\)\s*$|[^\p{L}\p{N}]/gu, ""),
);

export const fieldOf: (plain: string) => Field | undefined = remembered((plain) =>
  (Object.keys(headings) as Field[]).find((field) => headings[field].test(plain)),
);

export const isSecretHeading = (plain: string): boolean => /pass(w|$)|pwd|hash|secret|salt|token/.test(plain);
