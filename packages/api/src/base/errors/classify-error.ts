import { isDatabaseUnreachable } from "@keyfold/db";
import { HostDataError } from "@keyfold/host-data/host-data-error";
import { TRPCError } from "@trpc/server";
import { ZodError } from "zod";
import type { Reason } from "./catalogue";
import { KeyfoldError } from "./keyfold-error";

const reasonsOfTrpc: Partial<Record<TRPCError["code"], Reason>> = {
  PARSE_ERROR: "invalid_input",
  BAD_REQUEST: "invalid_input",
  NOT_FOUND: "not_found",
  METHOD_NOT_SUPPORTED: "method_not_allowed",
  PAYLOAD_TOO_LARGE: "payload_too_large",
  UNSUPPORTED_MEDIA_TYPE: "json_required",
  CLIENT_CLOSED_REQUEST: "invalid_input",
};

function namingFields(error: ZodError): KeyfoldError {
  const issues = error.issues.slice(0, 10).map((issue) => ({
    field: issue.path.join(".").slice(0, 200) || "input",
    message: issue.message.slice(0, 200),
  }));
  return new KeyfoldError("invalid_input", {
    message: issues.map(({ field, message }) => `${field}: ${message}`).join("; "),
    details: { field: issues[0]?.field, issues },
  });
}

/** Turns anything thrown into an entry of the catalogue. */
export function classifyError(error: unknown): KeyfoldError {
  if (error instanceof KeyfoldError) return error;
  const cause = error instanceof TRPCError ? error.cause : error;
  if (cause instanceof HostDataError)
    return new KeyfoldError(cause.reason, { message: cause.message, details: cause.details });
  if (error instanceof TRPCError) {
    if (error.code === "BAD_REQUEST" && error.cause instanceof ZodError) return namingFields(error.cause);
    const reason = reasonsOfTrpc[error.code];
    if (reason === "invalid_input" && error.cause instanceof SyntaxError) {
      return new KeyfoldError(reason, { message: "The request's input is not valid JSON." });
    }
    if (reason) return new KeyfoldError(reason);
  }
  return new KeyfoldError(isDatabaseUnreachable(error) ? "unavailable" : "internal_error", { cause: error });
}
