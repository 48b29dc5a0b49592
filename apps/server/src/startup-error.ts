/** A failure that the person running Keyfold can fix. The command prints its message alone, with no stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

/** The `code` of a Node or Postgres error, such as `ENOENT` or `28P01`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
