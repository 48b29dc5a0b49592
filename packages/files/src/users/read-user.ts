import { FileError } from "../file-error";
import { fullName } from "./full-name";
import { filled, firstOf, type Sorted } from "./layout";
import { readAddress } from "./read-address";
import { readGroups } from "./read-groups";
import { OwnPasskeys, type Passkey } from "./read-passkeys";
import { readStanding, type StandingOptions } from "./read-standing";
import { doubtsAddress, unreadPasskeys } from "./unread-signs";
import { asDate, asText } from "./values";

/** All that is ever taken from a record. Nothing else, and so no password, leaves the reader. */
export interface User {
  email: string;
  displayName?: string;
  externalId?: string;
  emailVerified: boolean;
  suspended: boolean;
  createdAt?: string;
  passkeys: Passkey[];
  groups?: string[];
}

export interface ReadOptions extends StandingOptions {
  /** Counts an address as verified where the file does not say. */
  assumeVerified?: boolean;
}

function oldIdOf(record: Sorted): string | undefined {
  const id = asText("id", firstOf(record, "id") ?? firstOf(record, "externalId"));
  if (id && /^\d[.,]\d+E\+?\d+$/i.test(id)) throw new FileError("id: a spreadsheet has rounded this number");
  return id;
}

/** The id by which passkey rows name this user. Even of a bad record, so that they are not reported as ownerless. */
export function ownerIdOf(record: Sorted): string | undefined {
  const ids = filled(record, "id");
  try {
    return asText("id", (ids.find(([column]) => /^user.?id$/i.test(column)) ?? ids[0])?.[1]);
  } catch {
    return undefined;
  }
}

function readName(record: Sorted): string | undefined {
  const [whole, first, last] = (["name", "first", "last"] as const).map((part) =>
    asText("name", firstOf(record, part)),
  );
  const nickname = firstOf(record, "nickname");
  return fullName(whole, first, last, typeof nickname === "string" ? nickname.trim() : undefined);
}

export function readUser(record: Sorted, options: ReadOptions): { user: User; warnings: string[] } {
  const { email, verified } = readAddress(record);
  const externalId = oldIdOf(record);
  const keys = new OwnPasskeys(externalId, options.dateOrder);
  for (const [column, value] of filled(record, "passkeys")) keys.read(column, value);
  const { suspended, warnings } = readStanding(record, options);
  const user = {
    email,
    displayName: readName(record),
    externalId,
    emailVerified: verified ?? (options.assumeVerified === true && !doubtsAddress(record)),
    suspended,
    createdAt: asDate("createdAt", firstOf(record, "created"), options.dateOrder),
    passkeys: keys.passkeys,
    groups: readGroups(record),
  };
  return { user, warnings: [...warnings, ...keys.warnings, ...unreadPasskeys(record)] };
}
