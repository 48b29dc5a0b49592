import { type Database, relyingParties } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { SetupError } from "../../base/errors/keyfold-error";
import { realms } from "../../base/realms";
import type { Site } from "../../base/services";

const settingNames = { customer: "WEBAUTHN_RP_ID", operator: "The host name of OPERATOR_ORIGIN" };

/** A passkey works under one RP ID for ever, so starting under another would lock everyone out. */
export async function pinRelyingParties(db: Database, site: Site): Promise<void> {
  for (const { name, passkeys } of realms) {
    const { rpId } = site[name];
    const [pinned] = await db.select().from(relyingParties).where(eq(relyingParties.realm, name));
    if (pinned?.rpId === rpId) continue;
    if (pinned && (await db.select({ id: passkeys.id }).from(passkeys).limit(1)).length > 0) {
      throw new SetupError(
        `${settingNames[name]} is "${rpId}", but the stored ${name} passkeys work only with "${pinned.rpId}". Change it back, or use a new database.`,
      );
    }
    await db
      .insert(relyingParties)
      .values({ realm: name, rpId })
      .onConflictDoUpdate({ target: relyingParties.realm, set: { rpId } });
  }
}
