import type { DatabasePool } from "./options";
import type { RunStatement, Runtime, Statement } from "./runtime";

/** What Postgres says of a named statement behind a pooler that does not keep them. */
const poolerCodes = ["26000", "42P05"];

/** The statement must name its column `answer`. */
async function runOn(pool: DatabasePool, statement: Statement): ReturnType<RunStatement> {
  // The query is a copy, since older releases of pg write a callback into what they are given.
  const rows =
    "unsafe" in pool
      ? await pool.unsafe(statement.text, statement.values, { prepare: statement.name !== undefined })
      : (await pool.query({ ...statement })).rows;
  return rows.map((row) => (row as { answer: string | null }).answer);
}

/** Runs statements on whatever the `database` option holds. */
export function reachDatabase(
  runtime: Runtime,
  database: string | DatabasePool,
  timeoutMs: number,
): RunStatement {
  const isUsable =
    typeof database === "string"
      ? /^postgres(ql)?:\/\//.test(database)
      : ["query", "unsafe"].some((method) => typeof Reflect.get(Object(database), method) === "function");
  // The value stays out of the message, since it may hold a password.
  if (!isUsable)
    throw new TypeError(
      "Keyfold's database option should be a postgres:// URL, or a pool of pg or postgres.",
    );
  const run: RunStatement =
    typeof database === "string"
      ? runtime.openPool(database, timeoutMs)
      : (statement) => runOn(database, statement);
  let keepsNames = true;

  return async (statement) => {
    if (keepsNames) {
      try {
        return await run(statement);
      } catch (error) {
        if (!poolerCodes.includes((error as { code?: string }).code ?? "")) throw error;
        keepsNames = false;
      }
    }
    return run({ text: statement.text, values: statement.values });
  };
}
