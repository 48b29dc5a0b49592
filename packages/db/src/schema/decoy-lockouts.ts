import { text } from "drizzle-orm/pg-core";
import { instant, keyfold } from "./columns";

/** Wrong codes for an address with no account. It locks as an account would, or the lock would tell them apart. */
export const decoyLockouts = keyfold.table("decoy_lockouts", {
  addressHash: text("address_hash").primaryKey(),
  failures: instant("failures").array().notNull(),
  lockedUntil: instant("locked_until"),
  expiresAt: instant("expires_at").notNull(),
});
