import { verifyRegistrationResponse } from "@simplewebauthn/server";
import {
  decodeAttestationObject,
  isoBase64URL,
  isoCBOR,
  parseAuthenticatorData,
} from "@simplewebauthn/server/helpers";
import type { AttestationResponse } from "../../../base/schemas/webauthn";
import {
  algorithms,
  check,
  checkAuthenticatorData,
  checkClientData,
  type Expected,
  judge,
  type Verdict,
} from "./checks";
import { importPublicKey } from "./import-public-key";
import { standardKey } from "./standard-key";

export interface AttestedPasskey {
  id: string;
  publicKey: Buffer;
  counter: number;
  aaguid: string;
  transports: string[] | null;
  backupEligible: boolean;
  backedUp: boolean;
}

/** Keyfold trusts no attestation, and the library would fetch the revocation URLs in a client's certificates. */
function withoutStatement(authData: Uint8Array): string {
  const bare = new Map<string, Parameters<typeof isoCBOR.encode>[0]>([
    ["fmt", "none"],
    ["attStmt", new Map()],
    ["authData", authData],
  ]);
  return isoBase64URL.fromBuffer(isoCBOR.encode(bare));
}

/** WebAuthn §7.1, "Registering a New Credential", up to the steps that need the database. */
export function verifyAttestation(
  credential: AttestationResponse,
  expected: Expected,
): Promise<Verdict<{ passkey: AttestedPasskey }>> {
  return judge(async () => {
    const { clientDataJSON, attestationObject, transports } = credential.response;
    checkClientData(clientDataJSON, expected);
    const authData = decodeAttestationObject(isoBase64URL.toBuffer(attestationObject)).get("authData");
    const parsed = parseAuthenticatorData(authData);
    checkAuthenticatorData(parsed, expected);
    check(parsed.credentialPublicKey, "malformed");
    // An unusable key would leave an account whose last passkey opens nothing.
    importPublicKey(parsed.credentialPublicKey);
    check(credential.clientExtensionResults?.credProps?.rk !== false, "not_discoverable");

    const { registrationInfo } = await verifyRegistrationResponse({
      response: {
        ...credential,
        clientExtensionResults: {},
        response: { clientDataJSON, attestationObject: withoutStatement(authData) },
      },
      expectedChallenge: expected.challenge,
      expectedOrigin: [...expected.origins],
      expectedRPID: expected.rpId,
      supportedAlgorithmIDs: algorithms,
    });
    check(registrationInfo, "malformed");
    const { id, publicKey, counter } = registrationInfo.credential;
    check(id === credential.id, "id_mismatch");

    return {
      passkey: {
        id,
        publicKey: Buffer.from(standardKey(publicKey)),
        counter,
        aaguid: registrationInfo.aaguid,
        transports: transports ?? null,
        backupEligible: parsed.flags.be,
        backedUp: parsed.flags.bs,
      },
    };
  });
}
