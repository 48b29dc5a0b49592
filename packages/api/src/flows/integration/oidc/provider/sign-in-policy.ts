import { randomUUID } from "node:crypto";
import {
  type Configuration,
  errors,
  type Grant,
  interactionPolicy,
  type KoaContextWithOIDC,
} from "oidc-provider";
import { minuteMs, secondMs } from "../../../../base/durations";
import { normalizeEmail } from "../../../../base/schemas/email";
import { isAdmitted } from "../../groups/group-store";
import { mustAsk } from "../clients/addresses";
import { grantedScopes } from "../clients/scopes";
import { clientOf, detour, visitOf } from "../visit";
import { limitIssuing } from "./limits";
import { askedScopes } from "./tidy-parameters";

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

/** What the person answered on the consent page, if they did so just now and in this session. */
function answerOf(exchange: KoaContextWithOIDC): boolean | undefined {
  const { ctx, ticket, session } = visitOf(exchange);
  const answer = ticket?.answer;
  if (!answer || answer.sessionId !== session?.id) return undefined;
  return answer.at + minuteMs > ctx.clock.now().getTime() ? answer.allow : undefined;
}

/** A person sees whom to ask before the app hears. Where nobody would see a page, the app hears at once. */
function isOutsider(exchange: KoaContextWithOIDC): boolean {
  if (isAdmitted(clientOf(exchange).groups, visitOf(exchange).session?.owner.groups ?? [])) return false;
  const seesPages = exchange.get("accept").includes("text/html") && !exchange.oidc.prompts.has("none");
  if (seesPages && answerOf(exchange) === undefined) return true;
  throw new errors.AccessDenied("the account is not in a group that may use this app");
}

function needsConsent(exchange: KoaContextWithOIDC): boolean {
  const answer = answerOf(exchange);
  if (answer === false) throw new errors.AccessDenied("the person did not allow it");
  return !answer && mustAsk(clientOf(exchange), String(exchange.oidc.params?.redirect_uri));
}

/** A client may name the prompt, but only the given checks decide whether anything is asked. */
function prompt(name: string, ...checks: interactionPolicy.Check[]): interactionPolicy.Prompt {
  const made = new Prompt({ name, requestable: true }, ...checks);
  made.checks.remove(`${name}_prompt`);
  return made;
}

function hintsOf({ oidc: { params = {} } }: KoaContextWithOIDC): Record<string, string> {
  const { login_hint: hint, ui_locales: locales } = params;
  const email = typeof hint === "string" && normalizeEmail(hint);
  return {
    ...(email && { login_hint: email }),
    ...(typeof locales === "string" && { ui_locales: locales.slice(0, 100) }),
  };
}

function pageFor(exchange: KoaContextWithOIDC, promptName: string): string {
  if (promptName === "membership")
    return detour(visitOf(exchange), "/no-access", { ...hintsOf(exchange), error: "access_denied" });
  // The sign-in page would send someone who is signed in straight back.
  const signIn = visitOf(exchange).session
    ? "/confirm"
    : exchange.oidc.prompts.has("create")
      ? "/sign-up"
      : "/sign-in";
  return detour(visitOf(exchange), promptName === "consent" ? "/consent" : signIn, hintsOf(exchange));
}

export const interactions = (): Configuration["interactions"] => ({
  policy: [
    prompt(
      "login",
      new Check("passkey", "the person must sign in", needsPasskey),
      new Check("id_token_hint", "another account is signed in", refuseOtherAccount),
    ),
    prompt("select_account"),
    prompt("create"),
    new Prompt({ name: "membership" }, new Check("groups", "the app admits only some groups", isOutsider)),
    prompt("consent", new Check("ask", "the person must allow this app", "consent_required", needsConsent)),
  ],
  url: (exchange, { prompt: { name } }) => pageFor(exchange, name),
});

/** Runs after the provider's own checks, which would drop `offline_access` without `prompt=consent`. */
export function settleScope(exchange: KoaContextWithOIDC): void {
  const { params } = exchange.oidc;
  if (params) params.scope = grantedScopes(clientOf(exchange), askedScopes.get(exchange)).join(" ");
}

/** A new grant for each sign-in, so that a reused token ends its own line and no other. It is stored with its code. */
export async function draftGrant(exchange: KoaContextWithOIDC): Promise<Grant | undefined> {
  const { provider, client, session, requestParamOIDCScopes, resourceServers = {} } = exchange.oidc;
  if (!client || !session) return undefined;
  await limitIssuing(exchange, session.uid);
  const grant = new provider.Grant({ accountId: session.accountId, clientId: client.clientId });
  grant.jti = randomUUID();
  const scope = [...requestParamOIDCScopes].join(" ");
  grant.addOIDCScope(scope);
  for (const resource of Object.keys(resourceServers)) grant.addResourceScope(resource, scope);
  session.sidFor(client.clientId, session.uid);
  return grant;
}
