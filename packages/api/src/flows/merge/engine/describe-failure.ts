import { databaseFailure, isDatabaseUnreachable } from "@keyfold/db";
import { KeyfoldError } from "../../../core/errors/keyfold-error";

const lostARace = ["40001", "40P01"];

/** The database went away, or chose this transaction to break a deadlock. Another run may well succeed. */
export function isPassing(error: unknown): boolean {
  return isDatabaseUnreachable(error) || lostARace.includes(databaseFailure(error)?.code ?? "");
}

/** A cause that an operator can act on, and that quotes no data. */
export function describeFailure(error: unknown): string {
  if (error instanceof KeyfoldError) return error.message;
  const failure = databaseFailure(error);
  if (!failure) return "An unexpected error occurred. The server's log has it under this merge's id.";
  const { code, table, constraint } = failure;
  const facts = [`SQLSTATE ${code}`, table && `table ${table}`, constraint && `constraint ${constraint}`];
  return `The database refused a change (${facts.filter(Boolean).join(", ")}).`;
}
