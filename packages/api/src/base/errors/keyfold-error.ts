import { TRPCError } from "@trpc/server";
import { catalogue, type Reason, trpcCodes } from "./catalogue";

/** Facts that the caller receives beside the reason, in `error.data`. */
export interface ErrorDetails {
  field?: string;
  issues?: { field: string; message: string }[];
  retryAfterSeconds?: number;
  /** Which check a passkey failed. */
  problem?: string;
  /** With `unknown_passkey`: it is gone for good, so a password manager may be told to forget it. */
  forget?: boolean;
  /** With `unknown_passkey` and a valid signature: the passkey is dormant, and may dispute its removal. */
  disputable?: boolean;
  /** When that passkey was removed, and by what: `session`, `recovery`, `support` or `undo`. */
  removedAt?: string;
  removedBy?: string;
  state?: string;
  credentialCount?: number;
  table?: string;
  until?: string;
}

interface ErrorOptions {
  details?: ErrorDetails;
  /** Replaces the catalogue's sentence with a more exact one, equally safe to show. */
  message?: string;
  /** For the log alone. */
  note?: string;
  cause?: unknown;
}

export class KeyfoldError extends TRPCError {
  readonly reason: Reason;
  readonly status: number;
  readonly details: ErrorDetails;
  readonly note: string | undefined;

  constructor(reason: Reason, { details = {}, message, note, cause }: ErrorOptions = {}) {
    const [status, sentence] = catalogue[reason];
    super({ code: trpcCodes[status], message: message ?? sentence, cause });
    this.reason = reason;
    this.status = status;
    this.details = details;
    this.note = note;
  }
}

export function invalidInput(field: string, problem: string): KeyfoldError {
  return new KeyfoldError("invalid_input", {
    message: `${field}: ${problem}`,
    details: { field, issues: [{ field, message: problem }] },
  });
}

/** A reason not to start, in one line for the person at the terminal. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}
