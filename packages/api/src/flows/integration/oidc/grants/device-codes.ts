import type { Keyring } from "../../../../base/keys/keyring";

export const deviceCodeSeconds = 600;

/** People type a code in any case, with or without its hyphen. */
export const normalizeUserCode = (typed: string): string => typed.toUpperCase().replace(/[^A-Z\d]/g, "");

/** Keyed, because eight letters could be found from a plain hash. */
export const hashUserCode = (keyring: Keyring, typed: string): Buffer =>
  Buffer.from(keyring.pseudonym("oidc-user-code", normalizeUserCode(typed)));
