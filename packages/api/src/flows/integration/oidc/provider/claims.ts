import { auditLog, type Executor, type User, users } from "@keyfold/db";
import { and, desc, eq, inArray, sql } from "drizzle-orm";
import type { Configuration, FindAccount } from "oidc-provider";
import { currentRestriction } from "../../../../identity/accounts/restriction";
import { secondMs } from "../../../../base/durations";
import { prepared } from "../../../../base/queries/prepared";
import { groupsOf } from "../../groups/group-store";
import { clientOf, visitOf } from "../visit";

export const claimsByScope = {
  openid: ["sub", "auth_time", "amr", "external_id", "restricted_until"],
  email: ["email", "email_verified"],
  profile: ["name", "role", "preferred_username", "locale", "updated_at"],
  groups: ["groups"],
};

/** All that the consent page lists, and so all that a client which registered itself may learn. */
const consentedClaims = ["email", "email_verified", "name", "groups"];

/** Only what changes a claim. An app must not learn that an operator looked, or that someone asked for a recovery. */
const profileChanges = [
  "user.updated",
  "user.name_changed",
  "user.email_changed",
  "user.email_verified",
  "user.language_changed",
];

async function lastChanged(db: Executor, { id, createdAt }: User): Promise<Date> {
  const [latest] = await db
    .select({ at: auditLog.at })
    .from(auditLog)
    .where(and(eq(auditLog.targetId, id), inArray(auditLog.action, profileChanges)))
    .orderBy(desc(auditLog.at))
    .limit(1);
  return latest?.at ?? createdAt;
}

async function readClaims(
  db: Executor,
  now: Date,
  user: User,
  scope: string,
): Promise<Record<string, unknown>> {
  const scopes = scope.split(" ");
  const restriction = currentRestriction(user, now);
  return {
    external_id: user.externalId ?? undefined,
    restricted_until: restriction ? Math.ceil(restriction.getTime() / secondMs) : undefined,
    ...(scopes.includes("email") && { email: user.email, email_verified: user.emailVerifiedAt !== null }),
    ...(scopes.includes("profile") && {
      name: user.displayName,
      role: user.role,
      preferred_username: user.email,
      locale: user.language ?? undefined,
      updated_at: Math.floor((await lastChanged(db, user)).getTime() / secondMs),
    }),
    ...(scopes.includes("groups") && { groups: await groupsOf(db, user.id) }),
  };
}

const activeUser = prepared((db) =>
  db
    .select()
    .from(users)
    .where(and(eq(users.id, sql.placeholder("id")), eq(users.status, "active")))
    .prepare("find_active_user"),
);

/** Read afresh for each token and each userinfo call. */
export const findAccount: FindAccount = async (exchange, id) => {
  const { db, clock } = visitOf(exchange).ctx;
  const [user] = await activeUser(db).execute({ id });
  if (!user) return undefined;
  return {
    accountId: user.id,
    async claims(_use, scope) {
      const { selfRegistered } = clientOf(exchange);
      const shown = Object.entries(await readClaims(db, clock.now(), user, scope)).filter(
        ([name, value]) => value !== undefined && (!selfRegistered || consentedClaims.includes(name)),
      );
      return { ...Object.fromEntries(shown), sub: user.id };
    },
  };
};

/** A JWT access token says what userinfo would, so that an API needs no call. */
export const extraTokenClaims: Configuration["extraTokenClaims"] = async (exchange, token) => {
  if (!token.aud) return undefined;
  const own = await exchange.oidc.account?.claims("access_token", token.scope ?? "", {}, []);
  return { ...own, ...clientOf(exchange).claims };
};
