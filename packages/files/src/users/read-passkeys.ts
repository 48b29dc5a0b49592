import { FileError } from "../file-error";
import { type Fields, isObject, parseJson, toFields } from "../formats/entry";
import { fieldOf, plainHeading } from "../headings";
import type { DateOrder } from "./dates";
import { asAaguid, asBytes, fromBase64, isBareHex, utf8Handle, uuidHandle } from "./key-bytes";
import { isShutStatus } from "./status-words";
import { asDate, asFlag, asText, isEmpty, tryFlag, unwrap } from "./values";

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

const publicKeyNames = ["publickey", "credentialpublickey"];
const idNames = [
  "credentialid",
  "credid",
  "credentialxid",
  "rawid",
  "keyid",
  "kid",
  "keyhandle",
  "externalid",
  "webauthnid",
];
/** A serial number, a UUID, an ObjectId or a cuid. Each is valid base64url, and no authenticator's credential. */
const rowId = /^(\d{1,19}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24}|c[\da-z]{24})$/;

const secondFactor = "a security key is left out: it was only a second factor";

/** Why the old system would not have let this key sign in by itself, as a warning. */
export function whyLeftOut(key: Fields): string | undefined {
  const isSecondFactor =
    asFlag("passkey mfa_only", key.get("mfaonly")) === true || key.get("ispasswordless") === false;
  if (isSecondFactor) return secondFactor;
  const isEnded = [...key].some(([name, value]) => {
    const field = name === "confirmed" ? "enabled" : fieldOf(name);
    if (field === "status") return typeof value === "string" && isShutStatus(value) === true;
    return (field === "blocked" || field === "enabled") && tryFlag(value) === (field === "blocked");
  });
  return isEnded ? "a passkey is left out: it was disabled or removed" : undefined;
}

function readTransports(listed: unknown): string[] | undefined {
  const text = Array.isArray(listed) ? listed.join() : asText("passkey transports", listed);
  return (
    (text?.startsWith("WyJ") ? fromBase64(text) : text === "W10=" ? "" : text)?.match(/[\w-]+/g) ?? undefined
  );
}

/** Kratos groups some of a key's values, and ASP.NET Identity and Laravel keep them as JSON in one column. */
function groupsOf(fields: Fields): Fields[] {
  const inner = ["authenticator", "flags", "data", "credential"]
    .map((name) => fields.get(name))
    .map((group) => (typeof group === "string" ? parseJson(group) : group));
  return [fields, ...inner.filter(isObject).map(toFields)];
}

function credentialIdOf(named: unknown, plainId: unknown, isHex: boolean): string | undefined {
  if (named === undefined && !isHex && rowId.test(String(unwrap(plainId))))
    throw new FileError('passkey: has no credential id, since "id" holds the id of its row');
  const id = named ?? plainId;
  return asBytes("passkey id", id, isHex || /^[\da-f]{32,}$/.test(String(id)));
}

/** The sources name most things alike, once their keys are plain. */
export function readPasskey(fields: Fields, order: DateOrder | undefined): Passkey {
  const groups = groupsOf(fields);
  const value = (...keys: string[]): unknown =>
    keys.flatMap((key) => groups.map((group) => group.get(key))).find((found) => found != null);
  const isHex = isBareHex(value(...publicKeyNames));
  const id = credentialIdOf(value(...idNames), value("id"), isHex);
  const publicKey = asBytes("passkey publicKey", value(...publicKeyNames), isHex);
  if (!id || !publicKey) throw new FileError(`passkey: has no ${id ? "public key" : "credential id"}`);
  const counter = Number(
    asText("passkey counter", value("counter", "signcount", "signaturecount", "signaturecounter")) ?? 0,
  );
  if (!Number.isFinite(counter)) throw new FileError("passkey counter: must be a number");

  return {
    id,
    publicKey,
    counter,
    transports: readTransports(value("transports", "transport")),
    aaguid: asAaguid(value("aaguid")),
    label: asText("passkey name", value("name", "userlabel", "friendlyname", "displayname", "nickname")),
    backupEligible:
      asFlag("passkey backupEligible", value("backupeligible", "isbackupeligible")) ??
      /^multi_?device$/i.test(String(value("devicetype", "credentialdevicetype"))),
    backedUp: asFlag(
      "passkey backedUp",
      value("backedup", "isbackedup", "backupstatus", "backupstate", "credentialbackedup"),
    ),
    createdAt: asDate("passkey createdAt", value("createdat", "createddate", "addedat"), order),
    lastUsedAt: asDate("passkey lastUsedAt", value("lastusedat"), order),
  };
}

/** Whether a public key with its credential lies anywhere inside this value. */
export function holdsPasskey(value: unknown): boolean {
  const text = typeof value === "string" ? value : typeof value === "object" ? JSON.stringify(value) : "";
  if (/(^|")(pQECAyYgAS|pAEDAzkBAC|pAEBAycgBi|(\\x)?a5010203262001)/.test(text)) return true;
  return (
    /public_?key/i.test(text) &&
    /cred(ential)?_?id|sign_?count|aaguid|webauthn|passkey|"pQECAy|"pAEDAz/i.test(text)
  );
}

/** Gathers the passkeys inside one user's record, and a warning for each that it has to leave out. */
export class OwnPasskeys {
  readonly passkeys: Passkey[] = [];
  readonly warnings = new Set<string>();

  constructor(
    private readonly userId: string | undefined,
    private readonly order: DateOrder | undefined,
  ) {}

  read(column: string, value: unknown): void {
    if (isEmpty(value)) return;
    // In CSV, a list is JSON inside a cell.
    const content = typeof value === "string" ? (parseJson(value) ?? value) : value;
    if (plainHeading(column) === "credentials") return this.readCredentials(column, content);
    const list = isObject(content) ? [content] : content;
    if (Array.isArray(list) && list.every(isObject))
      for (const key of list) this.add(column, toFields(key), this.handleOf(column, toFields(key)));
    else if (/^[[{]/.test(String(value))) throw new FileError(`${column}: must be a list of objects`);
    else if (!/^(0|false|f|no)$/i.test(String(value))) this.leaveOut(column);
  }

  /** Without a handle, Keyfold learns it at the first verified sign-in. */
  private handleOf(column: string, key: Fields): string | undefined {
    const isAnothers = [...idNames, "authenticator"].some((name) => key.has(name));
    if (plainHeading(column) !== "webauthncredentials" || isAnothers) return undefined;
    // Hanko's is the text of `user_handle`, or else the bytes of the user's UUID.
    return utf8Handle(asText("passkey user_handle", key.get("userhandle"))) ?? uuidHandle(this.userId);
  }

  private add(column: string, key: Fields, userHandle?: string): void {
    const reason = whyLeftOut(key);
    if (reason) this.warnings.add(reason);
    else if (!groupsOf(key).some((group) => publicKeyNames.some((name) => group.has(name))))
      this.leaveOut(column);
    else this.passkeys.push({ ...readPasskey(key, this.order), userHandle });
  }

  private leaveOut(column: string): void {
    this.warnings.add(`a passkey in ${JSON.stringify(column)} is left out: no public key was found for it`);
  }

  /** Passwords and one-time codes are listed here too, and go no further. */
  private readCredentials(column: string, content: unknown): void {
    const credentials = Array.isArray(content) ? content : isObject(content) ? Object.entries(content) : [];
    for (const item of credentials as unknown[]) {
      const [name, credential] = (Array.isArray(item) ? item : [undefined, item]) as [
        string | undefined,
        unknown,
      ];
      if (!isObject(credential)) {
        if (holdsPasskey(credential)) this.read(`${column}.${name}`, credential);
        continue;
      }
      const { type = name, config } = credential;
      if (type === "webauthn-passwordless") this.readKeycloak(column, credential);
      else if (isObject(config) && Array.isArray(config.credentials)) this.readKratos(column, type, config);
      else if (type === "webauthn" && "credentialData" in credential) this.warnings.add(secondFactor);
      else if (/passkey|webauthn|fido/i.test(String(type)) || holdsPasskey(credential)) {
        const key = toFields(credential);
        // Kratos lists an empty entry for each method that a person could use.
        if (!(key.has("identifiers") && isObject(config))) this.add(column, key);
      }
    }
  }

  private readKeycloak(
    column: string,
    { credentialData, userLabel, createdDate }: Record<string, unknown>,
  ): void {
    const data = typeof credentialData === "string" ? parseJson(credentialData) : credentialData;
    if (credentialData === undefined) return this.leaveOut(column);
    if (!isObject(data)) throw new FileError("passkey credentialData: is not valid JSON");
    const key = readPasskey(toFields({ ...data, userLabel, createdDate }), this.order);
    this.passkeys.push({ ...key, userHandle: utf8Handle(this.userId) });
  }

  private readKratos(column: string, type: unknown, config: Record<string, unknown>): void {
    for (const key of (config.credentials as unknown[]).filter(isObject).map(toFields)) {
      if (type === "passkey") key.delete("ispasswordless");
      this.add(column, key);
    }
  }
}
