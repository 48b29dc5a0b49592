import { databaseFailure, isDatabaseUnreachable } from "@keyfold/db";
import { HostDataError } from "@keyfold/host-data/host-data-error";
import { KeyfoldError } from "./keyfold-error";

const lostARace = ["40001", "40P01"];
const stillReferredTo = ["23503", "23001"];

/** The database went away, or chose this transaction to break a deadlock. Another run may well succeed. */
export function isPassing(error: unknown): boolean {
  return isDatabaseUnreachable(error) || lostARace.includes(databaseFailure(error)?.code ?? "");
}

export const lacksPrivilege = (error: unknown): boolean => databaseFailure(error)?.code === "42501";

/** A cause that an operator can act on. It quotes no row, as Postgres's own messages would. */
export function explainFailure(error: unknown): string {
  if (error instanceof KeyfoldError || error instanceof HostDataError) return error.message;
  const failure = databaseFailure(error);
  if (lacksPrivilege(error) && !failure?.trigger)
    return "Keyfold's database user lacks a privilege, or row-level security applies to it (SQLSTATE 42501). Run keyfold doctor.";
  if (!failure) return "An unexpected error occurred. The server's log has more.";

  const { code = "", table, constraint, trigger } = failure;
  if (table && stillReferredTo.includes(code))
    return `Rows of ${table} still refer to rows that would be deleted or moved (${constraint}). Declare that table, or give its foreign key an ON DELETE rule.`;
  const facts = [
    `SQLSTATE ${code}`,
    table && `table ${table}`,
    constraint && `constraint ${constraint}`,
    trigger && `in ${trigger}()`,
  ];
  return `The database refused a statement (${facts.filter(Boolean).join(", ")}).`;
}
