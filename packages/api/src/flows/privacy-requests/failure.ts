import { z } from "zod";
import { hourMs, minuteMs } from "../../core/durations";
import { describeError } from "../../core/errors/describe-error";
import { KeyfoldError } from "../../core/errors/keyfold-error";

export const attemptPayload = z.object({ requestId: z.guid(), attempt: z.int() });

export const retryPauseMs = (attempts: number): number => Math.min(minuteMs * 2 ** (attempts - 1), hourMs);

/** A cause that an operator can act on. It quotes no row, as Postgres's own messages would. */
export function explainFailure(error: unknown): string {
  if (error instanceof KeyfoldError) return error.message;
  const { name, code, table, constraint } = describeError(error);
  if (table && (code === "23503" || code === "23001")) {
    return `Rows of ${table} still refer to rows that would be deleted (${constraint}). Declare that table, or give its foreign key an ON DELETE rule.`;
  }
  const where = [table, constraint].filter(Boolean).join(", ");
  return `It failed with ${code ? `code ${code}` : name}${where && ` (${where})`}. The log has more.`;
}
