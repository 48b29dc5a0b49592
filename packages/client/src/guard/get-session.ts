import { addressAt } from "../address-at";
import { askKeyfold } from "./ask-keyfold";
import { credentialsIn, type RequestHeaders } from "./credentials";
import { defaultTimeoutMs, type SessionOptions } from "./options";
import type { Runtime } from "./runtime";
import type { Session } from "./session";

export type GetSession = (
  request: { headers: RequestHeaders },
  options: SessionOptions,
) => Promise<Session | null>;

export function createGetSession(runtime: Runtime): GetSession {
  // Kept by value, since callers write their options afresh for each request.
  const servers = new Map<string, ReturnType<typeof askKeyfold>>();

  function serverAt(url: string, timeoutMs: number): ReturnType<typeof askKeyfold> {
    const key = `${timeoutMs} ${url}`;
    let ask = servers.get(key);
    if (!ask) servers.set(key, (ask = askKeyfold(runtime, url, timeoutMs)));
    return ask;
  }

  return async ({ headers }, { url, appUrl, timeoutMs = defaultTimeoutMs }) => {
    const credentials = credentialsIn(headers, Boolean(appUrl));
    if (!credentials) return null;
    const { pass, ...own } = credentials;
    if (!pass || !appUrl) return serverAt(url, timeoutMs)(own);
    const app = addressAt("appUrl", appUrl, "/").origin;
    return serverAt(url, timeoutMs)({ app, cookie: own.cookie ? `${pass}; ${own.cookie}` : pass });
  };
}
