/** A pool or client of `pg`, or an instance of `postgres`. */
export type DatabasePool =
  | { query(config: { name?: string; text: string; values: string[] }): Promise<{ rows: unknown[] }> }
  | { unsafe(text: string, values: string[], options: { prepare: boolean }): PromiseLike<unknown[]> };

export interface SessionOptions {
  /** Where your server reaches Keyfold. */
  url: string;
  /**
   * Your app's origin, as listed in Keyfold's `embed.origins` or `forwardAuth.origins`. An app on another host name
   * needs it. With it, a guard sends a browser that loads a page to sign in. Without it, that gets the 401.
   */
  appUrl?: string;
  /** Keyfold's Postgres, as a URL or a pool. Sessions are then checked there, with no request to Keyfold. */
  database?: string | DatabasePool;
  /** Five seconds unless given. */
  timeoutMs?: number;
}

export interface GuardOptions extends SessionOptions {
  /** Where browsers reach Keyfold, if not at `url`. */
  publicUrl?: string;
}

export const defaultTimeoutMs = 5000;
