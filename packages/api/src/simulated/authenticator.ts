import { createHash, generateKeyPairSync, type KeyObject, randomBytes, sign } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";

interface SoftPasskey {
  id: string;
  rpId: string;
  userHandle: string;
  privateKey: KeyObject;
  algorithm: number;
  counter: number;
  /** Synced passkeys keep no count. */
  counts: boolean;
}

/** Ways to depart from what an honest browser and authenticator would send. */
interface Quirks {
  origin?: string;
  rpId?: string;
  crossOrigin?: boolean;
  userVerified?: boolean;
  backedUp?: boolean;
  counter?: number;
}

export interface CreateQuirks extends Quirks {
  algorithm?: -7 | -8 | -257;
  id?: string;
  aaguid?: string;
  transports?: string[];
  /** An Ed25519 key as Firefox 117 encodes it: type and curve as text, in a map that claims one entry too few. */
  speltOutKey?: boolean;
}

export interface GetQuirks extends Quirks {
  passkey?: SoftPasskey;
  userHandle?: string | null;
  badSignature?: boolean;
}

interface Credential<Response, Extensions> {
  id: string;
  rawId: string;
  type: "public-key";
  clientExtensionResults: Extensions;
  response: Response & { clientDataJSON: string };
}

type Attestation = Credential<
  { attestationObject: string; transports: string[] },
  { credProps: { rk: boolean } }
>;
export type Assertion = Credential<
  { authenticatorData: string; signature: string; userHandle: string | null },
  Record<string, never>
>;

const sha256 = (data: string | Buffer) => createHash("sha256").update(data).digest();
const bytes = (base64url = "") => new Uint8Array(Buffer.from(base64url, "base64url"));

function generateKey(algorithm: number, speltOut = false) {
  const { privateKey, publicKey } =
    algorithm === -8
      ? generateKeyPairSync("ed25519")
      : algorithm === -7
        ? generateKeyPairSync("ec", { namedCurve: "P-256" })
        : generateKeyPairSync("rsa", { modulusLength: 2048 });
  const { x, y, n, e } = publicKey.export({ format: "jwk" });
  const cose = new Map<number, number | string | Uint8Array>()
    .set(1, algorithm === -8 ? 1 : algorithm === -7 ? 2 : 3)
    .set(3, algorithm);
  if (algorithm === -257) cose.set(-1, bytes(n)).set(-2, bytes(e));
  else cose.set(-1, algorithm === -8 ? 6 : 1).set(-2, bytes(x));
  if (algorithm === -7) cose.set(-3, bytes(y));
  if (!speltOut) return { privateKey, cose: isoCBOR.encode(cose) };
  return { privateKey, cose: isoCBOR.encode(cose.set(1, "OKP").set(-1, "Ed25519")).fill(0xa3, 0, 1) };
}

function authenticatorData(rpId: string, counter: number, quirks: Quirks, attested?: Buffer) {
  const flags =
    0x01 | (quirks.userVerified === false ? 0 : 0x04) | (quirks.backedUp ? 0x18 : 0) | (attested ? 0x40 : 0);
  const header = Buffer.concat([sha256(quirks.rpId ?? rpId), Buffer.from([flags, 0, 0, 0, 0])]);
  header.writeUInt32BE(counter, 33);
  return attested ? Buffer.concat([header, attested]) : header;
}

/** A WebAuthn authenticator in software. Its keys and signatures are real. */
export class Authenticator {
  readonly passkeys: SoftPasskey[] = [];

  constructor(private readonly origin: string) {}

  /** The newest passkey, which signs unless another is chosen. */
  get passkey(): SoftPasskey {
    const newest = this.passkeys.at(-1);
    if (!newest) throw new Error("This authenticator holds no passkey");
    return newest;
  }

  private clientData(type: string, challenge: string, { origin = this.origin, crossOrigin = false }: Quirks) {
    return Buffer.from(JSON.stringify({ type, challenge, origin, crossOrigin }));
  }

  create(
    options: { challenge: string; rp: { id: string }; user: { id: string } },
    quirks: CreateQuirks = {},
  ): Attestation {
    const {
      algorithm = -7,
      id = randomBytes(32).toString("base64url"),
      aaguid = "0".repeat(32),
      counter = 0,
    } = quirks;
    const { privateKey, cose } = generateKey(algorithm, quirks.speltOutKey);
    this.passkeys.push({
      id,
      rpId: options.rp.id,
      userHandle: options.user.id,
      privateKey,
      algorithm,
      counter,
      counts: counter > 0,
    });

    const idLength = Buffer.alloc(2);
    idLength.writeUInt16BE(bytes(id).length);
    const attested = Buffer.concat([
      Buffer.from(aaguid.replaceAll("-", ""), "hex"),
      idLength,
      bytes(id),
      cose,
    ]);
    const attestation = new Map<string, Parameters<typeof isoCBOR.encode>[0]>()
      .set("fmt", "none")
      .set("attStmt", new Map())
      .set("authData", new Uint8Array(authenticatorData(options.rp.id, counter, quirks, attested)));
    return {
      id,
      rawId: id,
      type: "public-key" as const,
      clientExtensionResults: { credProps: { rk: true } },
      response: {
        clientDataJSON: this.clientData("webauthn.create", options.challenge, quirks).toString("base64url"),
        attestationObject: Buffer.from(isoCBOR.encode(attestation)).toString("base64url"),
        transports: quirks.transports ?? ["internal"],
      },
    };
  }

  get(options: { challenge: string }, quirks: GetQuirks = {}): Assertion {
    const { passkey = this.passkey } = quirks;
    const counter = quirks.counter ?? (passkey.counts ? ++passkey.counter : 0);
    const data = authenticatorData(passkey.rpId, counter, quirks);
    const clientData = this.clientData("webauthn.get", options.challenge, quirks);
    const signed = Buffer.concat([data, sha256(quirks.badSignature ? "something else" : clientData)]);
    return {
      id: passkey.id,
      rawId: passkey.id,
      type: "public-key" as const,
      clientExtensionResults: {},
      response: {
        clientDataJSON: clientData.toString("base64url"),
        authenticatorData: data.toString("base64url"),
        signature: sign(passkey.algorithm === -8 ? null : "sha256", signed, passkey.privateKey).toString(
          "base64url",
        ),
        userHandle: quirks.userHandle === undefined ? passkey.userHandle : quirks.userHandle,
      },
    };
  }
}
