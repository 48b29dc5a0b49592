import { HostDataError } from "../../host-data-error";
import type { TableShape } from "../../map/read-catalogue";
import { nameOf } from "../../map/row-sql";
import { describeRefusal, tableRefusal } from "../../map/table-refusal";

export function notMovable(table: string, cause: string): HostDataError {
  return new HostDataError("rows_not_movable", { message: `${table}: ${cause}`, details: { table } });
}

/**
 * For the `catch` of a write to these tables, or to none where it runs what was deferred. It rethrows what a
 * constraint or a trigger refused by name, since Postgres's own message quotes the row.
 */
export const nameRefusal =
  (...written: TableShape[]) =>
  (error: unknown): never => {
    const failure = tableRefusal(error);
    if (!failure) throw error;
    const { code, table, constraint, trigger } = failure;
    const names = written.map(nameOf);
    const broken = code.startsWith("23") && !trigger && (table ?? (constraint && names[0]));
    if (broken)
      throw notMovable(
        broken,
        `changing the rows' owner would break ${constraint ? `the constraint ${constraint}` : "a constraint"}. Mend those rows, or give related tables the same merge policy.`,
      );
    throw new HostDataError("rows_not_movable", {
      message: `${names.join(" or ") || "At the commit"}: ${describeRefusal(failure)}`,
      details: { table: names[0] },
      cause: error,
    });
  };
