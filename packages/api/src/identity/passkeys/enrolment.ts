import { randomBytes } from "node:crypto";
import { ceremonies, type Ceremony } from "@keyfold/db";
import { and, eq, gt, isNull } from "drizzle-orm";
import { type Change, transact } from "../../base/change";
import { after, secondMs } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { sha256 } from "../../base/keys/keyring";
import { limitClient } from "../limits/rate-limits";
import { takeLock } from "../../base/queries/locks";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import type { AttestationResponse, CreationOptions } from "../../base/schemas/webauthn";
import type { Services } from "../../base/services";
import { isRegistered } from "./retired-passkeys";
import { algorithms, claimedChallenge } from "./webauthn/checks";
import { type AttestedPasskey, verifyAttestation } from "./webauthn/verify-attestation";

interface Binding {
  purpose: "sign_up" | "add" | "recovery" | "invitation";
  sessionId?: string;
}

interface EnrolmentRequest extends Binding {
  /** The account that will own the passkey. It need not exist yet. */
  owner: { id: string; email: string; displayName: string };
  tokenId?: string;
  excludeIds?: string[];
  details?: Ceremony["details"];
}

export interface Enrolment {
  realm: Realm;
  ceremony: Ceremony;
  passkey: AttestedPasskey;
}

export async function beginEnrolment(
  { db, clock, config, site, realm }: Services & { realm: Realm },
  request: EnrolmentRequest,
): Promise<CreationOptions> {
  const { purpose, sessionId, tokenId, owner, excludeIds = [], details = {} } = request;
  const challenge = randomBytes(32).toString("base64url");
  // A handle of its own keeps a new passkey from overwriting an old one in the authenticator before it is stored.
  const userHandle = randomBytes(32).toString("base64url");
  const lifetimeMs = Math.round(config.lifetimes.challengeSeconds * secondMs);

  await db.insert(ceremonies).values({
    challengeHash: sha256(challenge),
    realm: realm.name,
    purpose,
    ownerId: owner.id,
    email: owner.email,
    displayName: owner.displayName,
    sessionId,
    tokenId,
    userHandle,
    details,
    expiresAt: after(clock.now(), lifetimeMs),
  });

  // Both realms may share an RP ID, and then the account picker must tell a person's two passkeys apart.
  const suffix = realm.name === "operator" ? " (console)" : "";
  return {
    challenge,
    rp: { id: site[realm.name].rpId, name: config.appName + suffix },
    user: { id: userHandle, name: owner.email + suffix, displayName: owner.displayName },
    pubKeyCredParams: algorithms.map((alg) => ({ type: "public-key", alg })),
    timeout: lifetimeMs,
    attestation: "none",
    excludeCredentials: excludeIds.map((id) => ({ id, type: "public-key" })),
    authenticatorSelection: {
      residentKey: "required",
      requireResidentKey: true,
      userVerification: "required",
    },
    extensions: { credProps: true },
  };
}

/** Verifies a new passkey, then does the work that stores it in the transaction that ends its ceremony. */
export async function withEnrolment<Result>(
  ctx: Context & { realm: Realm },
  { purpose, sessionId, response }: Binding & { response: AttestationResponse },
  work: (change: Change, enrolment: Enrolment) => Promise<Result>,
): Promise<Result> {
  const { realm } = ctx;
  await limitClient(ctx, `finish-${purpose}`);
  const challenge = claimedChallenge(response) ?? "";
  const open = and(
    eq(ceremonies.challengeHash, sha256(challenge)),
    eq(ceremonies.realm, realm.name),
    eq(ceremonies.purpose, purpose),
    sessionId ? eq(ceremonies.sessionId, sessionId) : isNull(ceremonies.sessionId),
    gt(ceremonies.expiresAt, ctx.clock.now()),
  );
  const [ceremony] = await ctx.db.select().from(ceremonies).where(open);
  if (!ceremony) throw new KeyfoldError("invalid_challenge");

  const verdict = await verifyAttestation(response, { ...ctx.site[realm.name], challenge });
  if (!verdict.accepted)
    throw new KeyfoldError("invalid_passkey", {
      details: { problem: verdict.problem },
      note: verdict.problem,
    });
  const { passkey } = verdict;

  return transact(ctx, { type: realm.name, id: ceremony.ownerId }, async (change) => {
    const ended = await change.tx.delete(ceremonies).where(open).returning({ realm: ceremonies.realm });
    if (ended.length === 0) throw new KeyfoldError("invalid_challenge", { note: "already used" });
    // No one constraint spans the tables of both realms.
    await takeLock(change.tx, `passkey:${passkey.id}`);
    if (await isRegistered(change.tx, passkey.id)) throw new KeyfoldError("passkey_already_registered");
    return work(change, { realm, ceremony, passkey });
  });
}
