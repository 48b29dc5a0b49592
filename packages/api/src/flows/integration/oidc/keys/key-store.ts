import { generateKeyPair, type JsonWebKey, randomUUID } from "node:crypto";
import { promisify } from "node:util";
import { type Executor, type OidcSigningKey, oidcSigningKeys } from "@keyfold/db";
import { audit } from "../../../../records/audit/audit";
import { type Change, system, transact } from "../../../../base/change";
import type { Keyring } from "../../../../base/keys/keyring";
import { takeLock } from "../../../../base/queries/locks";
import { prepared } from "../../../../base/queries/prepared";
import type { Services } from "../../../../base/services";

/** The one algorithm that every OpenID Connect library must accept. */
export const signingAlgorithm = "RS256";

type SigningKeys = [current: OidcSigningKey, ...others: OidcSigningKey[]];

const purposeOf = (id: string): string => `oidc-signing-key ${id}`;

export function openSigningKey(keyring: Keyring, { id, sealedJwk }: OidcSigningKey): JsonWebKey {
  const jwk = JSON.parse(keyring.unseal(purposeOf(id), sealedJwk).toString()) as JsonWebKey;
  return { ...jwk, kid: id, alg: signingAlgorithm, use: "sig" };
}

/** The states happen to sort as they should: current, next, retired. */
const allKeys = prepared((db) =>
  db
    .select()
    .from(oidcSigningKeys)
    .orderBy(oidcSigningKeys.state, oidcSigningKeys.id)
    .prepare("list_signing_keys"),
);

export function listSigningKeys(executor: Executor): Promise<OidcSigningKey[]> {
  return allKeys(executor).execute();
}

export async function lockSigningKeys({ tx }: Change): Promise<OidcSigningKey[]> {
  await takeLock(tx, "oidc-signing-keys");
  return listSigningKeys(tx);
}

/** Makes a key for each state that lacks one, and returns the id of the one that signs. Call it under the lock. */
export async function addMissingKeys({ tx, now, keyring }: Change): Promise<string | undefined> {
  const present = await listSigningKeys(tx);
  for (const state of ["current", "next"] as const) {
    if (present.some((key) => key.state === state)) continue;
    const id = randomUUID();
    const { privateKey } = await promisify(generateKeyPair)("rsa", { modulusLength: 2048 });
    const jwk = Buffer.from(JSON.stringify(privateKey.export({ format: "jwk" })));
    await tx
      .insert(oidcSigningKeys)
      .values({ id, state, sealedJwk: keyring.seal(purposeOf(id), jwk), since: now });
  }
  return (await listSigningKeys(tx))[0]?.id;
}

/** The published keys. The first use of OpenID Connect makes them. */
export async function readSigningKeys(services: Services): Promise<SigningKeys> {
  const [current, ...others] = await listSigningKeys(services.db);
  if (current) return [current, ...others];
  await transact(services, system, async (change) => {
    if ((await lockSigningKeys(change)).length === 0)
      await audit(change, "oidc.keys_created", null, { keyId: await addMissingKeys(change) });
  });
  return readSigningKeys(services);
}
