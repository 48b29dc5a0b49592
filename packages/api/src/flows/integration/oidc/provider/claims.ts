import { users } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import type { FindAccount } from "oidc-provider";
import { currentRestriction } from "../../../../identity/accounts/restriction";
import { secondMs } from "../../../../base/durations";
import { visitOf } from "../visit";

export const claimsByScope = {
  openid: ["sub", "restricted_until"],
  email: ["email", "email_verified"],
  profile: ["name", "role"],
};

/** Read afresh for each token and each userinfo call. */
export const findAccount: FindAccount = async (exchange, id) => {
  const { db, clock } = visitOf(exchange).ctx;
  const [user] = await db
    .select()
    .from(users)
    .where(and(eq(users.id, id), eq(users.status, "active")));
  if (!user) return undefined;
  const restriction = currentRestriction(user, clock.now());
  return {
    accountId: user.id,
    claims: () => ({
      sub: user.id,
      email: user.email,
      email_verified: user.emailVerifiedAt !== null,
      name: user.displayName,
      role: user.role,
      ...(restriction && { restricted_until: Math.ceil(restriction.getTime() / secondMs) }),
    }),
  };
};
