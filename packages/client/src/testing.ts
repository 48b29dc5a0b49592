import { fork } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { KeyfoldConfig } from "./config";

export interface StartOptions {
  /** What `keyfold.config.ts` would hold. That file is not read. */
  config?: KeyfoldConfig;
  /** A free one unless given. */
  port?: number;
  /** SQL that runs after Keyfold's migrations, such as to create the tables that `config.tables` declares. */
  sql?: string;
}

export interface TestUser {
  id: string;
  email: string;
  /** The value of a `Cookie` header that holds their session. */
  cookie: string;
}

/** The part of Playwright's `Page` that is needed. */
export interface TestPage {
  context(): {
    addCookies(
      cookies: { name: string; value: string; url: string; httpOnly: boolean; sameSite: "Strict" }[],
    ): Promise<void>;
  };
}

export interface TestKeyfold {
  url: string;
  /** The throw-away database, for your own tables and for a guard's `database` option. */
  databaseUrl: string;
  /** Signs someone up with a passkey, verifies their email address and signs them in. */
  createUser: (profile?: { email?: string; displayName?: string }) => Promise<TestUser>;
  signInAs: (page: TestPage, user: Pick<TestUser, "cookie">) => Promise<void>;
  /** Stops Keyfold and deletes its database. */
  stop: () => Promise<void>;
}

/** Gives a Playwright page the user's session, for Keyfold and for an app on any port of `localhost` or `127.0.0.1`. */
export function signInAs(page: TestPage, { cookie }: Pick<TestUser, "cookie">): Promise<void> {
  const [name = "", value = ""] = cookie.split("=");
  const urls = ["http://localhost", "http://127.0.0.1"];
  return page
    .context()
    .addCookies(urls.map((url) => ({ name, value, url, httpOnly: true, sameSite: "Strict" })));
}

interface Answer {
  id: number;
  result?: unknown;
  error?: string;
}

/**
 * Starts a real Keyfold on a throw-away database. It has a process of its own, so it sees no setting of yours, and
 * neither fake timers nor mocks reach it. It ends with this process if nobody stops it.
 */
export async function startKeyfold({ config = {}, port, sql }: StartOptions = {}): Promise<TestKeyfold> {
  const program = join(dirname(fileURLToPath(import.meta.url)), "../../../apps/server/dist/for-tests.js");
  // eslint-disable-next-line no-restricted-properties -- what any program needs to run, and none of Keyfold's settings
  const { PATH, HOME, SystemRoot } = process.env;
  const env = { PATH, HOME, SystemRoot, TMPDIR: tmpdir(), TEMP: tmpdir() };
  const child = fork(program, { env, execArgv: [], stdio: ["ignore", "ignore", "inherit", "ipc"] });
  const waiting = new Map<number, (answer: Omit<Answer, "id">) => void>();
  let asked = 0;

  child.on("message", (answer: Answer) => waiting.get(answer.id)?.(answer));
  const exited = once(child, "exit")
    .catch(() => undefined)
    .then(() => waiting.forEach((settle) => settle({ error: "Keyfold has stopped." })));

  function ask<Result>(question: object): Promise<Result> {
    const id = ++asked;
    return new Promise((resolve, reject) => {
      if (!child.connected) return reject(new Error("Keyfold has stopped."));
      waiting.set(id, ({ result, error }) => {
        waiting.delete(id);
        if (error === undefined) resolve(result as Result);
        else reject(new Error(error));
      });
      child.send({ id, ...question });
    });
  }

  function stop(): Promise<void> {
    if (child.connected) child.disconnect();
    return exited;
  }

  try {
    const places = await ask<{ url: string; databaseUrl: string }>({ start: { config, port, sql } });
    return { ...places, createUser: (profile = {}) => ask({ createUser: profile }), signInAs, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
