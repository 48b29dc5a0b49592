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

export interface Statement {
  /** With a name, it is prepared once for each connection. */
  name?: string;
  text: string;
  values: string[];
}

/** Gives the one column of each row. Text in and text out, since a host app's pool may have type parsers of its own. */
export type RunStatement = (statement: Statement) => Promise<(string | null)[]>;

/** What the guards need of the place where they run. */
export interface Runtime {
  /** Follows no redirect. */
  send(call: Call): Promise<Reply>;
  /** The same for a check, which may be repeated, has no query and needs only the status and the body. */
  sendCheck(call: Call): Promise<Reply>;
  /** Lets concurrent asks share one call of `answerAll`, which began after each of them. */
  fold<Ask, Answer>(answerAll: (asks: Ask[]) => Promise<Answer[]>): (ask: Ask) => Promise<Answer | undefined>;
  /** The hash of each, in hex. */
  sha256(tokens: string[]): string[] | Promise<string[]>;
  openPool(url: string, timeoutMs: number): RunStatement;
}

async function digest(token: string): Promise<string> {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(token)));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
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
  sendCheck: (call) => webRuntime.send(call),
  fold: (answerAll) => async (ask) => (await answerAll([ask]))[0],
  sha256: (tokens) => Promise.all(tokens.map(digest)),
  openPool() {
    throw new TypeError("Outside Node, Keyfold's database option takes a pool and not a URL.");
  },
};
