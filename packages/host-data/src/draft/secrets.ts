import type { Column, TableShape } from "../map/read-catalogue";
import { isText } from "../map/value-sql";
import { endsIn, hasWord, phraseOf } from "./words";

const namesSecret = hasWord(
  "password|passwd|pwd|passphrase|passcode|passwordhash|pass (?:crypt|hash)|secret|token|salt|otp|totp|jwt|cookie|" +
    "passwort|kennwort|mot de passe|contrase[nñ]a|senha|wachtwoord|" +
    "encrypted|ciphertext|apikey|cvv|cvc|credential$|" +
    "(?:api|private|access|signing|encryption|session|auth|license|stream|recovery) key|key (?:hash|digest)|" +
    "(?:backup|recovery|reset|verification|confirmation|activation|auth|authorization|access|share) code|" +
    "(?:remember|reset|activation|pin) (?:digest|hash)|(?:mfa|2fa|factor) seed|session (?:data|state)|" +
    "(?:webhook|api) link|(?:webhook|proxy|service) url|custom header|(?:slack|discord) webhook|code verifier|key auth|scratch hash",
);

/** `token_type` and `password_changed_at` describe a secret, and hold none. */
const describesSecret = endsIn(
  "at|on|id|type|kind|name|label|count|limit|usage|expiry|expire|enabled|scope|algorithm|policy|prefix|method|algo|permission",
);

/** In a table of credentials, the secret often has a plain name. */
const namesBareSecret = (column: string): boolean =>
  /^(?:key|code|value|hash|digest|hashed key|data|payload|session id)$/.test(phraseOf(column));

const namesCredentials = endsIn(
  "token|passkey|credential|authenticator|(?:api|access|ssh|security) key|apikey|(?:access|oauth2?) grant|session activation|login user|open id|secret|otp|" +
    "(?:backup|recovery|verification|auth|login) code|password|password reset(?: request)?|(?:flow|oauth|auth|login) state|" +
    "(?:webauthn|mfa|auth|login) challenge|(?:mfa|two) factor|totp device|magic link",
);
const namesSession = endsIn("session|token");
const namesLogin = endsIn("session|account|identity|authentication|authorization|verification|login");
const belongsToLogin = hasWord("token|secret|provider|expire|expiry|ip|user agent");

const canHoldSecret = (column: Column): boolean =>
  isText(column) || ["bytea", "json", "jsonb", "uuid", "_text", "_varchar"].includes(column.baseType);

/** Whether its rows let someone in: sessions, tokens, keys and linked logins. A chat's "session" does not. */
export function holdsCredentials({ table, columns }: TableShape): boolean {
  return namesCredentials(table) || (namesLogin(table) && columns.some(({ name }) => belongsToLogin(name)));
}

/** The columns that look like passwords, tokens or keys, by their names and types. */
export function findSecrets(shape: TableShape): string[] {
  const credentials = holdsCredentials(shape);
  const named = (name: string): boolean =>
    (namesSecret(name) && !describesSecret(name)) || (credentials && namesBareSecret(name));
  const found = shape.columns.filter((column) => canHoldSecret(column) && named(column.name));
  // A session with no token of its own is opened by its id.
  const opensSession = (column: Column): boolean =>
    found.length === 0 &&
    credentials &&
    namesSession(shape.table) &&
    isText(column) &&
    shape.primaryKey.join() === column.name;
  return [...found, ...shape.columns.filter(opensSession)].map(({ name }) => name);
}
