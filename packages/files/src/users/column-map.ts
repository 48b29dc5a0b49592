import { FileError } from "../file-error";
import { type Field, isSecretHeading, plainHeading } from "../headings";

/** What a column can be read as, under the names that people see and type. */
const fields = {
  email: "email",
  name: "name",
  firstName: "first",
  lastName: "last",
  username: "nickname",
  externalId: "id",
  verified: "verified",
  createdAt: "created",
  suspended: "blocked",
  suspendedUntil: "blockedUntil",
  active: "enabled",
  status: "status",
  passkeys: "passkeys",
  groups: "groups",
} as const satisfies Record<string, Field>;

export type Meaning = keyof typeof fields | "ignore";

export const meanings = [...Object.keys(fields), "ignore"] as Meaning[];

/** One correction: read this column, or dotted path, as that. */
export interface Mapping {
  meaning: Meaning;
  column: string;
}

const aliases: Partial<Record<string, Meaning>> = {
  displayname: "name",
  id: "externalId",
  emailverified: "verified",
  created: "createdAt",
  banned: "suspended",
  blocked: "suspended",
  enabled: "active",
};

const helpers: Partial<Record<Field, Meaning>> = {
  externalId: "externalId",
  verifiedAddresses: "verified",
  primaryAddressId: "email",
};

export const fieldMeant = (meaning: Meaning): Field | undefined =>
  meaning === "ignore" ? undefined : fields[meaning];

export const meaningOf = (field: Field): Meaning =>
  helpers[field] ?? meanings.find((meaning) => fieldMeant(meaning) === field) ?? "ignore";

/** Reads `email=traits.mail`. */
export function parseMapping(text: string): Mapping {
  const [, name = "", column = ""] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const plain = plainHeading(name);
  const meaning =
    meanings.find((known) => known.toLowerCase() === plain) ??
    (Object.hasOwn(aliases, plain) ? aliases[plain] : undefined);
  if (meaning && column.trim()) return { meaning, column: column.trim() };
  throw new FileError(`${JSON.stringify(text)} is not field=column. The fields are ${meanings.join(", ")}.`);
}

export function refuseSecrets(map: Mapping[]): void {
  const secret = map.find(
    ({ meaning, column }) => meaning !== "ignore" && isSecretHeading(plainHeading(column)),
  );
  if (secret)
    throw new FileError(`${JSON.stringify(secret.column)} looks like a secret, which is never imported.`);
}

export const columnMappedTo = (map: Mapping[], wanted: Meaning): string | undefined =>
  map.find(({ meaning }) => meaning === wanted)?.column;
