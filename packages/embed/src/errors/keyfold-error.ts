import type { Reason } from "@keyfold/api/router";
import type { Words } from "../words/en";

/** What went wrong in the browser, before Keyfold could answer. */
export type BrowserProblem = keyof Words["failures"];

/** The `data` of a refusal. */
export interface ErrorData {
  reason: Reason | BrowserProblem;
  httpStatus?: number;
  requestId?: string;
  retryAfterSeconds?: number;
  issues?: { field: string; message: string }[];
  /** Which check a passkey failed. */
  problem?: string;
  forget?: boolean;
  disputable?: boolean;
  /** For a dormant passkey: when it was removed, and by what. */
  removedAt?: string;
  removedBy?: "session" | "recovery" | "support" | "undo";
  /** With `recovery_pending`: when the new passkey starts to work. */
  until?: string;
}

/** A call that Keyfold refused, or a passkey prompt that failed. */
export class KeyfoldError extends Error {
  override readonly name = "KeyfoldError";
  readonly reason: ErrorData["reason"];
  readonly data: ErrorData;

  constructor(message: string, data: ErrorData, cause?: unknown) {
    super(message, { cause });
    this.reason = data.reason;
    this.data = data;
  }
}

export function asKeyfoldError(error: unknown): KeyfoldError {
  return error instanceof KeyfoldError
    ? error
    : new KeyfoldError(String(error), { reason: "unexpected" }, error);
}

/** The key of the sentence that helps most. Keyfold's own reason for a key with no PIN is too general. */
export function adviceKey({ reason, problem }: { reason: string; problem?: string | undefined }): string {
  return problem === "user_not_verified" ? "no_pin" : reason;
}

/** Whether a sign-in was refused for something that only support can help with. */
export function needsSupport(reason: string): boolean {
  return ["account_suspended", "erasure_pending", "internal_error"].includes(reason);
}
