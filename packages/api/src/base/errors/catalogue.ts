import { breachReasons } from "./reasons/breaches";
import { generalReasons } from "./reasons/general";
import { integrationReasons } from "./reasons/integration";
import { mergeReasons } from "./reasons/merge";
import { oversightReasons } from "./reasons/oversight";
import { privacyReasons } from "./reasons/privacy";
import { signInReasons } from "./reasons/sign-in";
import { supportReasons } from "./reasons/support";
import { takeoverReasons } from "./reasons/takeover";

export const trpcCodes = {
  400: "BAD_REQUEST",
  401: "UNAUTHORIZED",
  403: "FORBIDDEN",
  404: "NOT_FOUND",
  405: "METHOD_NOT_SUPPORTED",
  409: "CONFLICT",
  413: "PAYLOAD_TOO_LARGE",
  415: "UNSUPPORTED_MEDIA_TYPE",
  429: "TOO_MANY_REQUESTS",
  500: "INTERNAL_SERVER_ERROR",
  503: "SERVICE_UNAVAILABLE",
} as const;

/** Every failure that a caller can meet: a stable reason, its HTTP status, and a sentence that is safe to show. */
export const catalogue = {
  ...generalReasons,
  ...signInReasons,
  ...takeoverReasons,
  ...supportReasons,
  ...privacyReasons,
  ...oversightReasons,
  ...breachReasons,
  ...mergeReasons,
  ...integrationReasons,
} satisfies Record<string, readonly [status: keyof typeof trpcCodes, sentence: string]>;

export type Reason = keyof typeof catalogue;
