import {
  lockouts,
  operatorLockouts,
  operatorPasskeys,
  operators,
  operatorSessions,
  passkeys,
  sessions,
  users,
} from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";

export type RealmName = "customer" | "operator";

/** One population of passkey holders. Passkey, session and lockout rules take a realm and touch only its tables. */
export interface Realm {
  name: RealmName;
  ownerType: "user" | "operator";
  cookie: string;
  owners: typeof users | typeof operators;
  passkeys: typeof passkeys;
  sessions: typeof sessions;
  lockouts: typeof lockouts;
  addressVerified: SQL<boolean>;
}

export const customerRealm: Realm = {
  name: "customer",
  ownerType: "user",
  cookie: "keyfold_session",
  owners: users,
  passkeys,
  sessions,
  lockouts,
  addressVerified: sql<boolean>`${users.emailVerifiedAt} is not null`,
};

export const operatorRealm: Realm = {
  name: "operator",
  ownerType: "operator",
  cookie: "keyfold_operator",
  owners: operators,
  passkeys: operatorPasskeys,
  sessions: operatorSessions,
  lockouts: operatorLockouts,
  addressVerified: sql<boolean>`true`,
};

export const realms = [customerRealm, operatorRealm] as const;

/** Builds something once for each realm, such as a prepared statement. */
export function perRealm<Built>(build: (realm: Realm) => Built): Record<RealmName, Built> {
  return { customer: build(customerRealm), operator: build(operatorRealm) };
}
