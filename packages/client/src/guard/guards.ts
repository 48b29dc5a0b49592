import { createAdmit, type Incoming, type Refusal } from "./admit";
import { createGetSession, type GetSession } from "./get-session";
import type { GuardOptions } from "./options";
import type { Runtime } from "./runtime";
import type { Session } from "./session";

type HeaderValues = Record<string, string | string[]>;

interface ExpressResponse {
  writeHead(status: number, headers: HeaderValues): unknown;
  end(body: string): unknown;
}

interface FastifyReply {
  code(status: number): unknown;
  headers(headers: HeaderValues): unknown;
  send(body: string): unknown;
}

interface HonoContext {
  req: { raw: Request };
  set(name: "keyfold", session: Session): void;
}

export interface Guards {
  getSession: GetSession;
  withSession: <Req extends Request, Rest extends unknown[]>(
    options: GuardOptions,
    handler: (request: Req, session: Session, ...rest: Rest) => Response | Promise<Response>,
  ) => (request: Req, ...rest: Rest) => Promise<Response>;
  expressSession: (
    options: GuardOptions,
  ) => (request: Incoming, response: ExpressResponse, next: (error?: unknown) => void) => void;
  fastifySession: (options: GuardOptions) => (request: Incoming, reply: FastifyReply) => Promise<unknown>;
  honoSession: (
    options: GuardOptions,
  ) => (context: HonoContext, next: () => Promise<void>) => Promise<Response | void>;
}

const nodeHeaders = ({ headers, cookies }: Refusal): HeaderValues =>
  cookies.length > 0 ? { ...headers, "set-cookie": cookies } : headers;

function asResponse({ status, headers, cookies, body }: Refusal): Response {
  const response = new Response(body, { status, headers });
  for (const cookie of cookies) response.headers.append("set-cookie", cookie);
  return response;
}

export function createGuards(runtime: Runtime): Guards {
  const getSession = createGetSession(runtime);
  const admit = createAdmit(runtime, getSession);
  return {
    getSession,

    withSession:
      (options, handler) =>
      async (request, ...rest) => {
        const verdict = await admit(request, options);
        return "user" in verdict ? handler(request, verdict, ...rest) : asResponse(verdict);
      },

    expressSession: (options) => (request, response, next) => {
      admit(request, options)
        .then((verdict) => {
          if ("user" in verdict) {
            (request as { keyfold?: Session }).keyfold = verdict;
            return next();
          }
          response.writeHead(verdict.status, nodeHeaders(verdict));
          response.end(verdict.body);
        })
        .catch(next);
    },

    fastifySession: (options) => async (request, reply) => {
      const verdict = await admit(request, options);
      if ("user" in verdict) return void Object.assign(request, { keyfold: verdict });
      reply.code(verdict.status);
      reply.headers(nodeHeaders(verdict));
      return reply.send(verdict.body);
    },

    honoSession: (options) => async (context, next) => {
      const verdict = await admit(context.req.raw, options);
      if (!("user" in verdict)) return asResponse(verdict);
      context.set("keyfold", verdict);
      return next();
    },
  };
}
