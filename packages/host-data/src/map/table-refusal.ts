import { type DatabaseFailure, databaseFailure, isDatabaseUnreachable } from "@keyfold/db";

/** The classes of SQLSTATE that a table's own constraints, rules and triggers raise. */
const tablesOwn = /^(22|23|27|09|2F|P0|0A|55000)/;

/** A lost race, a lack of resources or a timeout can strike inside a trigger too, and says nothing about it. */
const notItsDoing = /^(40|53|55006|57|58|XX)/;

/** The failure, if a table's constraints or triggers caused it. A trigger may raise any SQLSTATE that it likes. */
export function tableRefusal(error: unknown): DatabaseFailure | undefined {
  const failure = databaseFailure(error);
  if (!failure || notItsDoing.test(failure.code) || isDatabaseUnreachable(error)) return undefined;
  return failure.trigger || tablesOwn.test(failure.code) ? failure : undefined;
}

/** The cause where no constraint is named. Postgres's own message is left out, since it may quote a row. */
export function describeRefusal({ code, trigger }: DatabaseFailure): string {
  if (trigger)
    return `a trigger refused, in ${trigger}() (SQLSTATE ${code}). Postgres's log has its message.`;
  if (code.startsWith("22")) return `a new value does not fit its column (SQLSTATE ${code}).`;
  return `a trigger or rule refused (SQLSTATE ${code}). Postgres's log has its message.`;
}
