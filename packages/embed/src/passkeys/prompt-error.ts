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

/** Android's WebView, the social apps that name themselves, and an iOS view that is not Safari or a browser like it. */
const inAppBrowser =
  /; wv\)|\b(FBAN|FBAV|Instagram|LinkedInApp|MicroMessenger|Line\/)|\((iPhone|iPad)(?!.*Safari\/)/;

/** A view inside another app usually has no passkeys, and reports that in any of these ways. */
const likeNoSupport = ["unsupported", "unsuitable_authenticator", "authenticator_error"];

export function promptError(problem: BrowserProblem, cause?: unknown): KeyfoldError {
  const wasRefused = cause instanceof Error && cause.name === "NotAllowedError";
  const isInApp = (wasRefused || likeNoSupport.includes(problem)) && inAppBrowser.test(navigator.userAgent);
  const reason = isInApp ? "in_app_browser" : problem;
  return new KeyfoldError(`The passkey prompt failed: ${reason}`, { reason }, cause);
}

/** Throws what the browser threw, as an error with a reason. */
export function classify(cause: unknown): never {
  throw promptError((cause instanceof Error && problemsByName[cause.name]) || "authenticator_error", cause);
}
