import { FileError } from "../file-error";
import { type Fields, isObject, parseJson, toFields } from "../formats/entry";
import type { DateOrder } from "./dates";
import { asDate, asFlag, asText, bytesToBase64url, toBase64url } from "./values";

export interface Passkey {
  id: string;
  publicKey: string;
  userHandle?: string;
  counter?: number;
  transports?: string[];
  aaguid?: string;
  label?: string;
  backupEligible?: boolean;
  backedUp?: boolean;
  createdAt?: string;
  lastUsedAt?: string;
}

const utf8Handle = (text?: string): string | undefined =>
  text && bytesToBase64url(new TextEncoder().encode(text));

function uuidHandle(uuid = ""): string | undefined {
  const pairs = /^[\da-f]{32}$/i.exec(uuid.replaceAll("-", ""))?.[0].match(/../g);
  return pairs ? bytesToBase64url(pairs.map((pair) => parseInt(pair, 16))) : undefined;
}

/** The three sources name most things alike, once their keys are plain. */
export function readPasskey(fields: Fields, order: DateOrder | undefined): Passkey {
  const value = (...keys: string[]): unknown =>
    keys.map((key) => fields.get(key)).find((found) => found != null);
  const id = asText("passkey id", value("credentialid", "id"));
  const publicKey = asText("passkey publicKey", value("publickey", "credentialpublickey"));
  if (!id || !publicKey) throw new FileError(`passkey: has no ${id ? "public key" : "credential id"}`);
  const counter = Number(asText("passkey counter", value("counter", "signcount")) ?? 0);
  if (!Number.isFinite(counter)) throw new FileError("passkey counter: must be a number");

  const listed = value("transports");
  const transports = (Array.isArray(listed) ? listed.join() : asText("passkey transports", listed))?.match(
    /[\w-]+/g,
  );
  return {
    id: toBase64url(id),
    publicKey: toBase64url(publicKey),
    counter,
    transports: transports ?? undefined,
    aaguid: asText("passkey aaguid", value("aaguid")),
    label: asText("passkey name", value("name", "userlabel")),
    backupEligible:
      asFlag("passkey backupEligible", value("backupeligible")) ?? value("devicetype") === "multiDevice",
    backedUp: asFlag("passkey backedUp", value("backedup", "backupstate")),
    createdAt: asDate("passkey createdAt", value("createdat", "createddate"), order),
    lastUsedAt: asDate("passkey lastUsedAt", value("lastusedat"), order),
  };
}

function objectsIn(name: string, value: unknown): Fields[] {
  if (value == null || value === "") return [];
  // In CSV, a list is JSON inside a cell.
  const list = typeof value === "string" ? parseJson(value) : value;
  if (list === null) return [];
  if (!Array.isArray(list) || !list.every(isObject))
    throw new FileError(`${name}: must be a list of objects`);
  return list.map(toFields);
}

/** The passkeys inside a user's record, and how many keys were passed over as second factors only. */
export function readOwnPasskeys(
  user: Fields,
  userId: string | undefined,
  order: DateOrder | undefined,
): { passkeys: Passkey[]; secondFactors: number } {
  // Better Auth keeps no user handle.
  const passkeys = objectsIn("passkeys", user.get("passkeys") ?? user.get("passkey")).map((key) =>
    readPasskey(key, order),
  );
  let secondFactors = 0;

  // Hanko's handle is the text of `user_handle`, or else the bytes of the user's UUID.
  for (const key of objectsIn("webauthn_credentials", user.get("webauthncredentials"))) {
    const userHandle = utf8Handle(asText("passkey user_handle", key.get("userhandle"))) ?? uuidHandle(userId);
    if (asFlag("passkey mfa_only", key.get("mfaonly"))) secondFactors++;
    else passkeys.push({ ...readPasskey(key, order), userHandle });
  }

  // Keycloak lists passwords and one-time codes here too, which go no further. Its handle is the text of the user's id.
  const credentials = user.get("credentials");
  for (const credential of Array.isArray(credentials) ? credentials.filter(isObject) : []) {
    if (credential.type === "webauthn") secondFactors++;
    if (credential.type !== "webauthn-passwordless") continue;
    const { credentialData, userLabel, createdDate } = credential;
    const data = typeof credentialData === "string" ? parseJson(credentialData) : credentialData;
    if (!isObject(data)) throw new FileError("passkey credentialData: is not valid JSON");
    const key = readPasskey(toFields({ ...data, userLabel, createdDate }), order);
    passkeys.push({ ...key, userHandle: utf8Handle(userId) });
  }
  return { passkeys, secondFactors };
}
