import { z } from "zod";
import { invalidInput } from "../errors/keyfold-error";

/** Clients spell "no input" as nothing, `null` or `{}`. */
export const noInput = z.object({}).nullish().or(z.void());

/** Checks a value that came by another way than a procedure, such as a command's flag. */
export function parseInput<Schema extends z.ZodType>(
  field: string,
  schema: Schema,
  value: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(value, {
    error: (issue) => (issue.format === "guid" ? "must be a whole id, of 36 characters" : undefined),
  });
  if (!parsed.success) throw invalidInput(field, parsed.error.issues[0]?.message ?? "is not valid");
  return parsed.data;
}
