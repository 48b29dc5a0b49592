import { KeyfoldError } from "@keyfold/embed/errors/keyfold-error";
import { isTRPCClientError } from "@trpc/client";

export interface Failure {
  /** One of the server's reasons, or a key of the wording's `failures`. */
  reason: string;
  message?: string;
  requestId?: string;
  retryAfterSeconds?: number;
  issues?: { field: string; message: string }[];
  problem?: string;
  forget?: boolean;
  state?: string;
  /** Nothing the person did caused it, so it is worth reporting. */
  isUnexpected?: boolean;
}

/** Reads anything that a call or a passkey prompt can throw. */
export function readFailure(error: unknown): Failure {
  if (!(error instanceof KeyfoldError || isTRPCClientError(error)))
    return { reason: "unexpected", isUnexpected: true };
  const data = error.data as (Failure & { httpStatus: number }) | undefined;
  if (!data?.reason || data.reason === "offline") return { reason: "offline", isUnexpected: true };
  return {
    ...data,
    message: error.message,
    isUnexpected: data.httpStatus >= 500 && data.reason !== "auth_disabled",
  };
}
