import { KeyfoldError } from "../../base/errors/keyfold-error";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { requireOwnPage } from "../../base/request/origin";
import { findSession, type LiveSession, presentedCredential } from "../sessions/find-session";

/** On the other listener a procedure does not exist, which is what keeps the console off the internet. */
export function requireListener(ctx: Context, realm: Realm): void {
  if (ctx.request.listener !== realm.name) throw new KeyfoldError("not_found");
}

export async function authenticate(ctx: Context, realm: Realm, type: string): Promise<LiveSession> {
  const session = await findSession(ctx, realm, presentedCredential(ctx, realm));
  if (!session) throw new KeyfoldError("unauthenticated");
  if (type === "mutation" && session.carrier === "cookie") requireOwnPage(ctx);
  // Windows share a cookie, so another one may have signed in to a different account.
  const shown = ctx.request.headers["x-keyfold-account"];
  if (shown && shown.toLowerCase() !== session.owner.id) throw new KeyfoldError("account_changed");
  return session;
}
