import { type Token, tokens } from "@keyfold/db";
import { inArray, type SQL } from "drizzle-orm";
import type { Keyring } from "../../base/keys/keyring";
import type { Services } from "../../base/services";
import { purposes } from "./purposes";

// A link's token is derived from the server secret and its row's id, so no table or queue ever holds it.

export function hashForNewToken(keyring: Keyring, tokenId: string): Buffer {
  return keyring.sign("link-hash", keyring.sign("link", tokenId).toString("base64url"));
}

/** Matches the row of a token that someone presents, under whichever secret it was issued. */
export function isRowOf(keyring: Keyring, token: string): SQL {
  return inArray(tokens.hash, keyring.signatures("link-hash", token));
}

/** Undefined once the secret that the token was issued under has been retired. */
export function linkFor(
  { keyring, site }: Pick<Services, "keyring" | "site">,
  row: Token,
): string | undefined {
  const token = keyring
    .signatures("link", row.id)
    .map((signature) => signature.toString("base64url"))
    .find((candidate) => keyring.verify("link-hash", candidate, row.hash));
  const { app, page } = purposes[row.purpose];
  // In the fragment, it reaches no server log and no referrer.
  return token && `${site[app].origins[0]}/${page}#token=${token}`;
}
