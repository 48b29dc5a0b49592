import type { DatabaseFailure } from "@keyfold/db";
import { HostDataError } from "../host-data-error";
import { describeRefusal, tableRefusal } from "../map/table-refusal";
import type { RowSet } from "./row-set";

export const notErased = (table: string, message: string, cause?: unknown): HostDataError =>
  new HostDataError("rows_not_erased", { message, details: { table }, cause });

function remedyFor(failure: DatabaseFailure, updating: boolean): string {
  const { code, constraint, trigger } = failure;
  if (!code.startsWith("23") || (trigger && !constraint)) return describeRefusal(failure);
  if (code === "23505" || code === "23P01")
    return updating
      ? `its new values would repeat another row's under ${constraint}. Use erase: "delete", or put {key} in a \`set\` value of that constraint.`
      : `a trigger's write breaks ${constraint}.`;
  return `the change breaks ${constraint ?? "a NOT NULL constraint"} (SQLSTATE ${code}).`;
}

/** Names the table and the remedy. Postgres's own message is left out, since it may quote a row. */
export function explainRefusal(error: unknown, sets: RowSet[], { updating }: { updating: boolean }): unknown {
  const failure = tableRefusal(error);
  const names = sets.map(({ table }) => table.name);
  if (!failure || !names[0]) return error;
  const { code, constraint, table: referrer } = failure;
  if (!updating && referrer && (code === "23503" || code === "23001")) {
    const message =
      `Rows of ${referrer} still refer to rows of ${names.join(" or ")} that would be deleted (${constraint}). ` +
      "Add `set` to empty the rows instead, declare the referring rows with `through`, or give the foreign key an ON DELETE rule.";
    return notErased(names[0], message, error);
  }
  return notErased(
    names[0],
    `${names.join(" and ")} could not be erased: ${remedyFor(failure, updating)}`,
    error,
  );
}
