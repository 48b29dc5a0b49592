import type { Credentials } from "./credentials";
import type { DatabasePool } from "./options";
import type { Runtime } from "./runtime";
import { KeyfoldUnavailableError, type Session } from "./session";

/** `source` is `bearer`, or the name of the cookie that held the token. */
interface Lookup {
  token: string;
  source: string;
}

interface Row {
  ordinal: number;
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

/** Text in and text out, since a host app's pool may have type parsers of its own. */
const text = `select to_json(
  keyfold.check_sessions(string_to_array($1::text, ',')::bytea[], string_to_array($2::text, ',')))::text as live`;

/** What Postgres says of a named statement behind a pooler that does not keep them. */
const poolerCodes = ["26000", "42P05"];

/** Most servers run in UTC, whose times need no parsing. Postgres leaves out a fraction's trailing zeros. */
function isoTime(time: string): string {
  if (!time.endsWith("+00:00")) return new Date(time).toISOString();
  return `${time.slice(0, 19)}.${time.slice(20, -6).padEnd(3, "0")}Z`;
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
  const isUsable =
    typeof database === "string"
      ? /^postgres(ql)?:\/\//.test(database)
      : ["query", "unsafe"].some((method) => typeof Reflect.get(Object(database), method) === "function");
  // The value stays out of the message, since it may hold a password.
  if (!isUsable)
    throw new TypeError(
      "Keyfold's database option should be a postgres:// URL, or a pool of pg or postgres.",
    );
  const opened = typeof database === "string" ? runtime.openPool(database, timeoutMs) : database;
  let prepare = true;

  async function query(values: string[]): Promise<unknown[]> {
    const [pool, isNamed] = [await opened, prepare];
    try {
      if ("unsafe" in pool) return await pool.unsafe(text, values, { prepare });
      return (await pool.query({ name: prepare ? "keyfold_check_sessions" : undefined, text, values })).rows;
    } catch (error) {
      if (!isNamed || !poolerCodes.includes((error as { code?: string }).code ?? "")) throw error;
      prepare = false;
      return query(values);
    }
  }

  const ask = runtime.fold(async (lookups: Lookup[]) => {
    try {
      const hashes = await runtime.sha256(lookups.map(({ token }) => token));
      const values = [`\\x${hashes.join(",\\x")}`, lookups.map(({ source }) => source).join()];
      // A pool that was opened here has timeouts of its own.
      const rows = typeof database === "string" ? query(values) : within(timeoutMs, query(values));
      const answers: Session[] = [];
      for (const { live } of (await rows) as { live: string }[]) {
        const row = JSON.parse(live) as Row;
        answers[row.ordinal - 1] = asSession(row);
      }
      return answers;
    } catch (cause) {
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
