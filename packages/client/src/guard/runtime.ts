import type { DatabasePool } from "./options";

export interface Call {
  address: URL;
  headers: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
  timeoutMs: number;
}

export interface Reply {
  status: number;
  body: string;
  location: string | undefined;
  cookies: string[];
}

/** What the guards need of the place where they run. */
export interface Runtime {
  /** Follows no redirect. */
  send(call: Call): Promise<Reply>;
  /** Lets concurrent asks share one call of `answerAll`, which began after each of them. */
  fold<Ask, Answer>(answerAll: (asks: Ask[]) => Promise<Answer[]>): (ask: Ask) => Promise<Answer | undefined>;
  openPool(url: string, timeoutMs: number): Promise<DatabasePool>;
}

/** Nothing is folded, since an edge runtime lets no request wait on another's connection. */
export const webRuntime: Runtime = {
  async send({ address, headers, body, timeoutMs }) {
    const method = body === undefined ? "GET" : "POST";
    const reply = await fetch(address, {
      method,
      headers,
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutMs),
    });
    const location = reply.headers.get("location") ?? undefined;
    return {
      status: reply.status,
      body: await reply.text(),
      location,
      cookies: reply.headers.getSetCookie(),
    };
  },
  fold: (answerAll) => async (ask) => (await answerAll([ask]))[0],
  openPool: () =>
    Promise.reject(new TypeError("Outside Node, Keyfold's database option takes a pool and not a URL.")),
};
