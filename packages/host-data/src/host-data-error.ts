/** Why the engine refused. The message names tables and constraints, never a row's values, so it is safe to show. */
export class HostDataError extends Error {
  override readonly name = "HostDataError";
  readonly reason: "rows_not_movable" | "rows_would_be_lost";
  readonly details: { table?: string };

  constructor(
    reason: HostDataError["reason"],
    { message, details = {} }: { message: string; details?: HostDataError["details"] },
  ) {
    super(message);
    this.reason = reason;
    this.details = details;
  }
}
