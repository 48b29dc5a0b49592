import { readFailure } from "@keyfold/ui";

/** A token that a mail program has garbled is refused as input, and is as dead as an expired one. */
export function isDeadLink(error: unknown): boolean {
  const { reason, issues = [] } = readFailure(error);
  return reason === "invalid_token" || issues.some(({ field }) => field === "token");
}
