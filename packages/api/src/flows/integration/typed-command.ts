import type { z } from "zod";
import { type Change, commandLine, transact } from "../../base/change";
import { invalidInput } from "../../base/errors/keyfold-error";
import type { Services } from "../../base/services";

/** A change made from the command line: what was typed is checked as a procedure's input would be. */
export function command<Schema extends z.ZodType, Result>(
  schema: Schema,
  work: (change: Change, input: z.output<Schema>) => Promise<Result>,
): (services: Services, typed: z.input<Schema>) => Promise<Result> {
  return async (services, typed) => {
    const parsed = schema.safeParse(typed);
    if (parsed.success) return transact(services, commandLine, (change) => work(change, parsed.data));
    const [issue] = parsed.error.issues;
    throw invalidInput(String(issue?.path[0]), issue?.message ?? "is not valid");
  };
}
