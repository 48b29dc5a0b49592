import { type DatabaseFailure, databaseFailure } from "@keyfold/db";

interface ErrorDescription extends Partial<DatabaseFailure> {
  name: string;
  message?: string;
  frames?: string[];
}

function rootCause(error: Error): Error {
  return error.cause instanceof Error ? rootCause(error.cause) : error;
}

/** The only form in which an error may be logged: Drizzle's and Postgres's messages quote parameters. */
export function describeError(error: unknown): ErrorDescription {
  if (!(error instanceof Error)) return { name: typeof error };
  const root = rootCause(error);
  const failure = databaseFailure(error);
  // The stack begins with the message, whose lines could pose as frames.
  const frames = (root.stack ?? "")
    .replace(root.message, "")
    .split("\n")
    .filter((line) => line.startsWith("    at "))
    .slice(0, 8)
    .map((line) => line.trim());
  const mayQuoteData = failure !== undefined || root instanceof SyntaxError;
  return {
    name: root.name,
    ...failure,
    message: mayQuoteData ? undefined : root.message.slice(0, 300),
    frames,
  };
}
