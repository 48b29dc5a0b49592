import { getSystemErrorMap } from "node:util";

/** A failure that the person running Keyfold can fix. The command prints its message alone, with no stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

/** The `code` of a Node or Postgres error, such as `ENOENT` or `28P01`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** A system call's failure in words, such as `no such file or directory (ENOENT)`. */
export function systemCause(error: unknown): string {
  const known = [...getSystemErrorMap().values()].find(([code]) => code === errorCode(error));
  return known ? `${known[1]} (${known[0]})` : (errorCode(error) ?? "it failed");
}
