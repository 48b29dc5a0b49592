import type { Credentials } from "./credentials";
import type { DatabasePool } from "./options";
import { reachDatabase } from "./reach-database";
import type { Runtime, Statement } from "./runtime";
import { KeyfoldUnavailableError, type Session } from "./session";

/** `source` is `bearer`, or the name of the cookie that held the token. */
interface Lookup {
  token: string;
  source: string;
}

interface Row {
  /** Absent from the answer about one token. */
  ordinal?: number;
  user_id: string;
  email: string;
  display_name: string;
  role: Session["user"]["role"];
  external_id: string | null;
  groups: string[];
  verified_at: string;
  expires_at: string;
  restricted_until: string | null;
}

/** Casts, since Postgres would fold a call of `string_to_array` into a new plan for every check. */
const checkAll = (hashes: string[], lookups: Lookup[]): Statement => ({
  name: "keyfold_check_sessions",
  text: "select to_json(keyfold.check_sessions($1::text::bytea[], $2::text::text[]))::text as answer",
  values: [`{\\\\x${hashes.join(",\\\\x")}}`, `{${lookups.map(({ source }) => source).join()}}`],
});

const checkOne = ([hash]: string[], [lookup]: Lookup[]): Statement => ({
  name: "keyfold_check_one_session",
  text: "select keyfold.check_one_session($1::text::bytea, $2::text)::text as answer",
  values: [`\\x${hash}`, lookup?.source ?? ""],
});

/** The role may lack the grant, and an older Keyfold the function. Simply trying could abort a host's transaction. */
const askIfOneIsGranted: Statement = {
  text: "select has_function_privilege(to_regprocedure('keyfold.check_one_session(bytea, text)'), 'execute')::text as answer",
  values: [],
};

/** Most servers run in UTC, whose times need no parsing. Postgres leaves out a fraction's trailing zeros. */
function isoTime(time: string): string {
  if (!time.endsWith("+00:00")) return new Date(time).toISOString();
  return `${time.slice(0, 19)}.${time.slice(20, -6).padEnd(3, "0").slice(0, 3)}Z`;
}

const asSession = (row: Row): Session => ({
  user: {
    id: row.user_id,
    email: row.email,
    displayName: row.display_name,
    role: row.role,
    externalId: row.external_id,
    groups: row.groups,
  },
  expiresAt: isoTime(row.expires_at),
  verifiedAt: isoTime(row.verified_at),
  restrictedUntil: row.restricted_until && isoTime(row.restricted_until),
});

/** Only Postgres knows which of the cookie's two names counts, so a request with both asks for each. */
function lookupsOf({ authorization, cookie = "" }: Credentials): Lookup[] {
  if (authorization) return [{ source: "bearer", token: authorization.replace(/^Bearer +/i, "") }];
  const lookups: Lookup[] = [];
  for (const pair of cookie.split("; ")) {
    const source = pair.slice(0, pair.indexOf("="));
    if (lookups.every((earlier) => earlier.source !== source))
      lookups.push({ source, token: pair.slice(source.length + 1).trim() });
  }
  return lookups;
}

function within<Result>(timeoutMs: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`No answer within ${timeoutMs} ms`)), timeoutMs);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Checks sessions in Postgres, with the checks that wait at one time folded into one query. */
export function askDatabase(
  runtime: Runtime,
  database: string | DatabasePool,
  timeoutMs: number,
): (credentials: Credentials) => Promise<Session | null> {
  const run = reachDatabase(runtime, database, timeoutMs);
  let isOneGranted: boolean | undefined;
  // A pool that is made for one request is not worth a second query.
  let hasAnswered = false;

  async function check(lookups: Lookup[]): Promise<Session[]> {
    const hashes = await runtime.sha256(lookups.map(({ token }) => token));
    const isLone = lookups.length === 1 && hasAnswered;
    if (isLone) isOneGranted ??= (await run(askIfOneIsGranted))[0] === "true";
    const answers: Session[] = [];
    for (const text of await run((isLone && isOneGranted ? checkOne : checkAll)(hashes, lookups))) {
      if (text === null) continue;
      const row = JSON.parse(text) as Row;
      answers[(row.ordinal ?? 1) - 1] = asSession(row);
    }
    hasAnswered = true;
    return answers;
  }

  const ask = runtime.fold(async (lookups: Lookup[]) => {
    try {
      // A pool that was opened here has timeouts of its own.
      return await (typeof database === "string" ? check(lookups) : within(timeoutMs, check(lookups)));
    } catch (cause) {
      // The grant may have been taken away.
      isOneGranted = undefined;
      throw new KeyfoldUnavailableError("The session check in Postgres failed", { cause });
    }
  });

  return async (credentials) => {
    for (const lookup of lookupsOf(credentials)) {
      const session = await ask(lookup);
      if (session) return session;
    }
    return null;
  };
}
