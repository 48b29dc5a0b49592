import { randomUUID } from "node:crypto";
import {
  type Configuration,
  errors,
  type Grant,
  interactionPolicy,
  type KoaContextWithOIDC,
} from "oidc-provider";
import { secondMs } from "../../../../base/durations";
import { KeyfoldError } from "../../../../base/errors/keyfold-error";
import { countCall } from "../../../../identity/limits/rate-limits";
import { detour, visitOf } from "../visit";

const { Check, Prompt } = interactionPolicy;

function needsPasskey(exchange: KoaContextWithOIDC): boolean {
  const { ctx, session, ticket } = visitOf(exchange);
  if (!session || !ticket) return true;
  const verifiedAt = session.verifiedAt.getTime();
  if (verifiedAt > ticket.askedAt) return false;
  const { prompts, params } = exchange.oidc;
  const ageSeconds = (ctx.clock.now().getTime() - verifiedAt) / secondMs;
  return (
    prompts.has("login") || prompts.has("select_account") || ageSeconds > Number(params?.max_age ?? Infinity)
  );
}

function refuseOtherAccount({ oidc }: KoaContextWithOIDC): boolean {
  const expected = oidc.entities.IdTokenHint?.payload.sub;
  if (expected && oidc.session?.accountId && expected !== oidc.session.accountId)
    throw new errors.LoginRequired("someone other than the id_token_hint's subject is signed in");
  return false;
}

/** A client may name the prompt, but only the given checks decide whether anything is asked. */
function prompt(name: string, ...checks: interactionPolicy.Check[]): interactionPolicy.Prompt {
  const made = new Prompt({ name, requestable: true }, ...checks);
  made.checks.remove(`${name}_prompt`);
  return made;
}

export const interactions = (): Configuration["interactions"] => ({
  policy: [
    prompt(
      "login",
      new Check("passkey", "the person must sign in", needsPasskey),
      new Check("id_token_hint", "another account is signed in", refuseOtherAccount),
    ),
    prompt("select_account"),
    // Only a superadmin can register a client, so each is the operator's own app and there is nothing to consent to.
    prompt("consent"),
  ],
  // The sign-in page would send someone who is signed in straight back.
  url: (exchange) => detour(visitOf(exchange), visitOf(exchange).session ? "/confirm" : "/sign-in"),
});

/** Each code and each refresh leaves rows behind, so a client caught in a loop is stopped. */
export async function limitIssuing(exchange: KoaContextWithOIDC, subject: string | undefined): Promise<void> {
  const { ctx } = visitOf(exchange);
  await countCall(ctx, `oidc ${subject}`, ctx.config.limits.perClient).catch((error: unknown) => {
    if (!(error instanceof KeyfoldError)) throw error;
    throw Object.assign(new errors.TemporarilyUnavailable(error.message), { status: 429, statusCode: 429 });
  });
}

/** A new grant for each sign-in, so that a reused token ends its own line and no other. It is stored with its code. */
export async function draftGrant(exchange: KoaContextWithOIDC): Promise<Grant | undefined> {
  const { provider, client, session, requestParamOIDCScopes } = exchange.oidc;
  if (!client || !session) return undefined;
  await limitIssuing(exchange, session.uid);
  const grant = new provider.Grant({ accountId: session.accountId, clientId: client.clientId });
  grant.jti = randomUUID();
  grant.addOIDCScope([...requestParamOIDCScopes].join(" "));
  session.sidFor(client.clientId, session.uid);
  return grant;
}
