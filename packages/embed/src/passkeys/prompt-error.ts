import { type BrowserProblem, KeyfoldError } from "../errors/keyfold-error";

const problemsByName: Partial<Record<string, BrowserProblem>> = {
  // Browsers report a closed prompt, a timeout and "no passkey here" alike, so that sites cannot probe for passkeys.
  NotAllowedError: "cancelled",
  AbortError: "cancelled",
  InvalidStateError: "already_registered",
  ConstraintError: "unsuitable_authenticator",
  NotSupportedError: "unsuitable_authenticator",
  SecurityError: "wrong_site",
};

export function promptError(reason: BrowserProblem, cause?: unknown): KeyfoldError {
  return new KeyfoldError(`The passkey prompt failed: ${reason}`, { reason }, cause);
}

/** Throws what the browser threw, as an error with a reason. */
export function classify(cause: unknown): never {
  throw promptError((cause instanceof Error && problemsByName[cause.name]) || "authenticator_error", cause);
}
