import type { IncomingMessage, ServerResponse } from "node:http";
import { classifyError } from "../../../base/errors/classify-error";
import { describeError } from "../../../base/errors/describe-error";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { languageOf } from "../../../base/languages/choose-language";
import { type Context, createContext, type IncomingRequest } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { readSigningKeys } from "./keys/key-store";
import { problemPage } from "../onward-page";
import { discoveryPaths, oidcPaths, resumePath } from "./paths";
import type { ServeVisit } from "./provider/create-provider";
import { receiveBrowser } from "./receive-browser";

type OidcHandler = (
  incoming: IncomingRequest,
  request: IncomingMessage,
  response: ServerResponse,
) => Promise<void>;

/** oidc-provider has further routes, for the sessions and interactions that it does not keep here. */
export const oidcRoutes = [...discoveryPaths, ...Object.values(oidcPaths), `${resumePath}*`];

/** These stay up under the kill switch, so that a client can still verify a logout. */
const publicPaths: string[] = [...discoveryPaths, oidcPaths.jwks];
const programPaths: string[] = [...discoveryPaths, ...Object.values(oidcPaths)];

const isForBrowsers = (path: string): boolean =>
  path === oidcPaths.authorization || path === oidcPaths.end_session || path.startsWith(resumePath);

function refuse(ctx: Context, response: ServerResponse, path: string, thrown: unknown): void {
  const { status, reason, message } = classifyError(thrown);
  const facts = {
    requestId: ctx.request.id,
    reason,
    ...(status === 500 && { error: describeError(thrown) }),
  };
  ctx.log[status === 500 ? "error" : "warn"](facts, "OpenID Connect request refused");
  const error =
    status === 503 ? "temporarily_unavailable" : status >= 500 ? "server_error" : "invalid_request";
  const [type, body] = isForBrowsers(path)
    ? ["text/html", problemPage(error, languageOf(ctx), message)]
    : ["application/json", JSON.stringify({ error, error_description: message })];
  response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
}

/** Registration takes no credentials, so a client in any page may call it. Returns whether the request is answered. */
function answerRegistrationEarly(
  { config }: Context,
  request: IncomingMessage,
  response: ServerResponse,
): boolean {
  if (!config.oidc.registration)
    throw new KeyfoldError("not_found", {
      message: "Clients cannot register themselves here: oidc.registration is off.",
    });
  response.setHeader("access-control-allow-origin", "*");
  if (request.method !== "OPTIONS") return false;
  response
    .writeHead(204, { "access-control-allow-methods": "POST", "access-control-allow-headers": "*" })
    .end();
  return true;
}

/** Serves `oidcRoutes`. oidc-provider is loaded by the first such request, so it costs nothing where it is unused. */
export function createOidcHandler(services: Services): OidcHandler {
  let built: { keyIds: string; serve: ServeVisit } | undefined;

  /** A provider's keys are fixed, so a rotation on any instance makes this one build another. */
  async function currentProvider(): Promise<ServeVisit> {
    const { createProvider } = await import("./provider/create-provider");
    const keys = await readSigningKeys(services);
    const keyIds = keys.map(({ id }) => id).join();
    if (built?.keyIds !== keyIds) built = { keyIds, serve: createProvider(services, keys) };
    return built.serve;
  }

  return async (incoming, request, response) => {
    const ctx = createContext(services, incoming);
    const [path = ""] = (request.url ?? "").split("?");
    // An app may have opened this in a popup, and a browser cuts the opener off even on a redirect.
    if (isForBrowsers(path)) response.setHeader("cross-origin-opener-policy", "unsafe-none");
    try {
      if (!isForBrowsers(path) && !programPaths.includes(path)) throw new KeyfoldError("not_found");
      if (path === oidcPaths.registration && answerRegistrationEarly(ctx, request, response)) return;
      if (!publicPaths.includes(path)) await requireAuthEnabled(ctx);
      const visit = isForBrowsers(path) ? await receiveBrowser(ctx, request, response, path) : { ctx };
      if (visit) await (await currentProvider())(visit, request, response);
    } catch (error) {
      refuse(ctx, response, path, error);
    }
  };
}
