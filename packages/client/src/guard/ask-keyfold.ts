import { addressAt } from "../address-at";
import type { Runtime } from "./runtime";
import { KeyfoldUnavailableError, requireSession, type Session } from "./session";

/** The headers of one request to the app, and with a pass, the app's origin. */
export interface Check {
  authorization?: string;
  cookie?: string;
  app?: string;
}

/** Keyfold takes a body of up to 128 KiB. */
const maxBodyLength = 100_000;

/** Checks sessions by HTTP, with the checks that wait at one time folded into one request. */
export function askKeyfold(
  runtime: Runtime,
  url: string,
  timeoutMs: number,
): (check: Check) => Promise<Session | null> {
  const addresses = {
    one: addressAt("url", url, "/api/auth/session"),
    many: addressAt("url", url, "/api/auth/guard/check"),
  };

  async function askOne({ authorization, cookie = "" }: Check): Promise<Session | null> {
    const headers: Record<string, string> = authorization ? { authorization } : { cookie };
    const { status, body } = await runtime.sendCheck({ address: addresses.one, headers, timeoutMs });
    if (status === 401) return null;
    if (status !== 200) throw new Error(`It answered ${status}`);
    return requireSession(JSON.parse(body));
  }

  async function askAll(checks: Check[]): Promise<(Session | null)[]> {
    const [first] = checks;
    if (first && checks.length === 1 && !first.app) return [await askOne(first)];

    const body = JSON.stringify({ checks });
    if (body.length > maxBodyLength && checks.length > 1) {
      const half = checks.length >> 1;
      return (await Promise.all([askAll(checks.slice(0, half)), askAll(checks.slice(half))])).flat();
    }
    const headers = { "content-type": "application/json" };
    const reply = await runtime.sendCheck({ address: addresses.many, headers, body, timeoutMs });
    // An older Keyfold lacks the route, and a proxy may let only the other one through.
    if ([403, 404, 405].includes(reply.status)) return Promise.all(checks.map(askOne));
    if (reply.status !== 200) throw new Error(`It answered ${reply.status}`);
    const { sessions } = JSON.parse(reply.body) as { sessions?: unknown[] };
    if (sessions?.length !== checks.length) throw new Error("Its answer does not fit the question");
    return sessions.map((session) => (session === null ? null : requireSession(session)));
  }

  const ask = runtime.fold(askAll);
  return (check) =>
    ask(check).then(
      (session) => session ?? null,
      (cause: unknown) => {
        throw new KeyfoldUnavailableError(`The session check at ${addresses.one.origin} failed`, { cause });
      },
    );
}
