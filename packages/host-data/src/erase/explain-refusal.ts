import { databaseFailure } from "@keyfold/db";
import { HostDataError } from "../host-data-error";
import type { RowSet } from "./row-set";

export const notErased = (table: string, message: string, cause?: unknown): HostDataError =>
  new HostDataError("rows_not_erased", { message, details: { table }, cause });

/** The classes of SQLSTATE that a table's own constraints and triggers raise. Others pass as they are. */
const tablesOwn = /^(22|23|27|09|2F|P0|0A|55000)/;

function remedyFor(code: string, constraint: string | undefined, updating: boolean): string {
  if (code === "23505" || code === "23P01")
    return updating
      ? `its new values would repeat another row's under ${constraint}. Use erase: "delete", or put {key} in a \`set\` value of that constraint.`
      : `a trigger's write breaks ${constraint}.`;
  if (code.startsWith("22"))
    return `a new value does not fit its column, or a trigger failed (SQLSTATE ${code}).`;
  if (code.startsWith("23"))
    return `the change breaks ${constraint ?? "a NOT NULL constraint"} (SQLSTATE ${code}).`;
  return `a trigger refused (SQLSTATE ${code}). Postgres's log has its message.`;
}

/** Names the table and the remedy. Postgres's own message is left out, since it may quote a row. */
export function explainRefusal(error: unknown, sets: RowSet[], { updating }: { updating: boolean }): unknown {
  const { code = "", constraint, table: referrer } = databaseFailure(error) ?? {};
  const names = sets.map(({ table }) => table.name);
  if (!tablesOwn.test(code) || !names[0]) return error;
  if (!updating && referrer && (code === "23503" || code === "23001")) {
    const message =
      `Rows of ${referrer} still refer to rows of ${names.join(" or ")} that would be deleted (${constraint}). ` +
      "Add `set` to empty the rows instead, declare the referring rows with `through`, or give the foreign key an ON DELETE rule.";
    return notErased(names[0], message, error);
  }
  return notErased(
    names[0],
    `${names.join(" and ")} could not be erased: ${remedyFor(code, constraint, updating)}`,
    error,
  );
}
