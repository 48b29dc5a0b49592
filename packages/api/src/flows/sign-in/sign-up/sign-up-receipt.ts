import { ceremonies } from "@keyfold/db";
import { and, eq, gt } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { after, minuteMs } from "../../../base/durations";
import { sha256 } from "../../../base/keys/keyring";
import type { AttestationResponse } from "../../../base/schemas/webauthn";
import type { Services } from "../../../base/services";
import type { Enrolment } from "../../../identity/passkeys/enrolment";

// A browser whose reply was lost sends its passkey again. Without the same answer it would have to make a twin.

const purpose = "signed_up";
const hashOf = ({ id, response }: AttestationResponse): Buffer => sha256(`${id} ${response.clientDataJSON}`);

/** Kept for a taken address too, so that a repeat answers alike for both. */
export async function keepReceipt(
  { tx, now, config }: Change,
  { ceremony }: Enrolment,
  response: AttestationResponse,
): Promise<void> {
  const expiresAt = after(now, config.lifetimes.linkMinutes * minuteMs);
  await tx.insert(ceremonies).values({ ...ceremony, purpose, challengeHash: hashOf(response), expiresAt });
}

/** The id that the first call with this response answered. */
export async function readReceipt(
  { db, clock }: Services,
  response: AttestationResponse,
): Promise<string | undefined> {
  const [receipt] = await db
    .select()
    .from(ceremonies)
    .where(
      and(
        eq(ceremonies.challengeHash, hashOf(response)),
        eq(ceremonies.purpose, purpose),
        gt(ceremonies.expiresAt, clock.now()),
      ),
    );
  return receipt?.ownerId;
}
