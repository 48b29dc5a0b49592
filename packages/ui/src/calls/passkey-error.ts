import type { UiWording } from "../wording/wording";

type Problem = keyof UiWording["failures"];

const problemsByName: Partial<Record<string, Problem>> = {
  // Browsers report a closed prompt, a timeout and "no passkey here" alike, so that sites cannot probe for passkeys.
  NotAllowedError: "cancelled",
  AbortError: "cancelled",
  InvalidStateError: "already_registered",
  ConstraintError: "unsuitable_authenticator",
  NotSupportedError: "unsuitable_authenticator",
  SecurityError: "wrong_site",
};

/** A prompt that failed in the browser, before the server saw an answer. */
export class PasskeyError extends Error {
  override readonly name = "PasskeyError";
  readonly problem: Problem;

  constructor(problem: Problem, cause?: unknown) {
    super(problem, { cause });
    this.problem = problem;
  }

  static from(cause: unknown): PasskeyError {
    return new PasskeyError(
      (cause instanceof Error && problemsByName[cause.name]) || "authenticator_error",
      cause,
    );
  }
}
