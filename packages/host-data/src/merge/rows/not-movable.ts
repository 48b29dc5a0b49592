import { databaseFailure } from "@keyfold/db";
import { HostDataError } from "../../host-data-error";

export function notMovable(table: string, cause: string): HostDataError {
  return new HostDataError("rows_not_movable", { message: `${table}: ${cause}`, details: { table } });
}

/** Rethrows a broken constraint by its name, since Postgres's own message quotes the row. */
export function nameConstraint(error: unknown): never {
  const { code, table, constraint } = databaseFailure(error) ?? {};
  if (!code?.startsWith("23") || !table) throw error;
  throw notMovable(
    table,
    `changing the rows' owner would break ${constraint ? `the constraint ${constraint}` : "a constraint"}. Mend those rows, or give related tables the same merge policy.`,
  );
}
