import type { Keyring } from "../../base/keys/keyring";

/** Names a passkey in the audit log and the console. Whoever knows its real id can lock its owner out. */
export function passkeyReference(keyring: Keyring, passkeyId: string): string {
  return keyring.pseudonym("passkey", passkeyId);
}
