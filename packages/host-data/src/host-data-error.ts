/** Why the engine refused. The message names tables and constraints, never a row's values, so it is safe to show. */
export class HostDataError extends Error {
  override readonly name = "HostDataError";
  readonly reason:
    "rows_not_movable" | "rows_would_be_lost" | "rows_not_erased" | "erasure_blocked" | "hook_failed";
  readonly details: { table?: string };

  constructor(
    reason: HostDataError["reason"],
    {
      message,
      details = {},
      cause,
    }: { message: string; details?: HostDataError["details"]; cause?: unknown },
  ) {
    super(message, { cause });
    this.reason = reason;
    this.details = details;
  }
}
