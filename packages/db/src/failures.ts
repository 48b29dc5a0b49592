export interface DatabaseFailure {
  /** A SQLSTATE, or the driver's or the socket's code. */
  code: string;
  constraint?: string;
  table?: string;
  /** The trigger's function in which it arose, if that is written in PL/pgSQL. */
  trigger?: string;
}

/** The last line of an error's context is the outermost call. The lines before it may quote a statement. */
const outermostTrigger = /(?:^|\n)PL\/pgSQL function ([^\n(]+)\(\) [^\n]*$/;

/** Finds the code under Drizzle's and tRPC's wrappers. It leaves out messages, which quote parameters. */
export function databaseFailure(error: unknown): DatabaseFailure | undefined {
  if (!(error instanceof Error)) return undefined;
  const deeper = databaseFailure(error.cause);
  if (deeper) return deeper;
  const { code, constraint_name, table_name, where } = error as {
    code?: unknown;
    constraint_name?: string;
    table_name?: string;
    where?: string;
  };
  if (typeof code !== "string" || error.name === "TRPCError") return undefined;
  const trigger = outermostTrigger.exec(where ?? "")?.[1];
  return { code, constraint: constraint_name, table: table_name, trigger };
}

const unreachable =
  /^(08...|57P0[123]|53300|ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)(UNREACH|DOWN)|ENOTFOUND|EAI_AGAIN|CONNECT_TIMEOUT|QUEUE_TIMEOUT|CONNECTION_\w+|SSL_NOT_SUPPORTED|ERR_(SSL|TLS)_\w+|\w*CERT\w*|UNABLE_TO_VERIFY\w+)$/;

/** Postgres ended the connection or turned it away, which no query's content causes. */
function isFatal(error: unknown): boolean {
  return (
    error instanceof Error && (("severity" in error && error.severity === "FATAL") || isFatal(error.cause))
  );
}

const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes(databaseFailure(error)?.code ?? "");

/** Postgres is read-only or out of disk space. */
export const refusesWrites = (error: unknown): boolean => hasCode(error, "25006", "53100");

/** The wait for a lock timed out, or Postgres ended it to break a deadlock. */
export const lostToALock = (error: unknown): boolean => hasCode(error, "55P03", "40P01");

/** Postgres cannot serve this for now, through no fault of the statement. */
export function isDatabaseUnreachable(error: unknown): boolean {
  return (
    unreachable.test(databaseFailure(error)?.code ?? "") ||
    isFatal(error) ||
    refusesWrites(error) ||
    hasCode(error, "55P03")
  );
}
