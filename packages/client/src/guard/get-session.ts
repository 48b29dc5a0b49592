import { addressAt } from "../address-at";
import { askDatabase } from "./ask-database";
import { askKeyfold, type Check } from "./ask-keyfold";
import { credentialsIn, type RequestHeaders } from "./credentials";
import { defaultTimeoutMs, type DatabasePool, type SessionOptions } from "./options";
import type { Runtime } from "./runtime";
import type { Session } from "./session";

export type GetSession = (
  request: { headers: RequestHeaders },
  options: SessionOptions,
) => Promise<Session | null>;

type Ask = (credentials: Check) => Promise<Session | null>;

/** Keeps one asker for each place and timeout. They go by value, since callers write their options afresh for each request. */
function remember<Place extends string | DatabasePool>(
  open: (place: Place, timeoutMs: number) => Ask,
): (place: Place, timeoutMs: number) => Ask {
  const byUrl = new Map<string, Map<number, Ask>>();
  // An edge runtime makes a pool for each request.
  const byPool = new WeakMap<object, Map<number, Ask>>();
  return (place, timeoutMs) => {
    const askers =
      (typeof place === "string" ? byUrl.get(place) : byPool.get(place)) ?? new Map<number, Ask>();
    const known = askers.get(timeoutMs);
    if (known) return known;
    const ask = open(place, timeoutMs);
    askers.set(timeoutMs, ask);
    if (typeof place === "string") byUrl.set(place, askers);
    else byPool.set(place, askers);
    return ask;
  };
}

export function createGetSession(runtime: Runtime): GetSession {
  const serverAt = remember((url: string, timeoutMs) => askKeyfold(runtime, url, timeoutMs));
  const databaseAt = remember((database, timeoutMs) => askDatabase(runtime, database, timeoutMs));

  return async ({ headers }, { url, appUrl, database, timeoutMs = defaultTimeoutMs }) => {
    const credentials = credentialsIn(headers, Boolean(appUrl));
    if (!credentials) return null;
    const { authorization, cookie, pass } = credentials;
    if (!pass || !appUrl)
      return (database ? databaseAt(database, timeoutMs) : serverAt(url, timeoutMs))({
        authorization,
        cookie,
      });
    // Only Keyfold can check a pass's signature.
    const app = addressAt("appUrl", appUrl, "/").origin;
    return serverAt(url, timeoutMs)({ app, cookie: cookie ? `${pass}; ${cookie}` : pass });
  };
}
