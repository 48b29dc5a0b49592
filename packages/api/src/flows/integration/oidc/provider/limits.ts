import { errors, type KoaContextWithOIDC } from "oidc-provider";
import { KeyfoldError } from "../../../../base/errors/keyfold-error";
import { countCall } from "../../../../identity/limits/rate-limits";
import { visitOf } from "../visit";

/** Rethrows one of Keyfold's limits as the provider's own kind of error. */
export function asOauthLimit(error: unknown): never {
  if (!(error instanceof KeyfoldError)) throw error;
  throw Object.assign(new errors.TemporarilyUnavailable(error.message), { status: 429, statusCode: 429 });
}

/** Each code and each refresh leaves rows behind, so a client caught in a loop is stopped. */
export async function limitIssuing(exchange: KoaContextWithOIDC, subject: string | undefined): Promise<void> {
  const { ctx } = visitOf(exchange);
  await countCall(ctx, `oidc ${subject}`, ctx.config.limits.perClient).catch(asOauthLimit);
}
