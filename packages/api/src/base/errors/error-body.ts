import {
  TRPC_ERROR_CODES_BY_KEY,
  type TRPC_ERROR_CODE_KEY,
  type TRPC_ERROR_CODE_NUMBER,
} from "@trpc/server/rpc";
import type { Log } from "../log";
import type { Reason } from "./catalogue";
import { classifyError } from "./classify-error";
import { describeError } from "./describe-error";
import type { ErrorDetails, KeyfoldError } from "./keyfold-error";

export interface ErrorBody {
  message: string;
  code: TRPC_ERROR_CODE_NUMBER;
  data: ErrorDetails & {
    code: TRPC_ERROR_CODE_KEY;
    httpStatus: number;
    reason: Reason;
    requestId?: string;
    path?: string;
  };
}

/** What a caller sees of any failure, inside tRPC or out. */
export function errorBody(thrown: unknown, requestId: string | undefined, path?: string): ErrorBody {
  const { message, code, details, status, reason } = classifyError(thrown);
  return {
    message,
    code: TRPC_ERROR_CODES_BY_KEY[code],
    data: { ...details, code, httpStatus: status, reason, requestId, path },
  };
}

/** Logs the cause that the caller does not see, under the request id that they do. */
export function logFailure(log: Log, error: KeyfoldError, requestId: string, path: string): void {
  const fields = { requestId, path, reason: error.reason, note: error.note, field: error.details.field };
  if (error.status < 500) log.info(fields, "call refused");
  else if (error.reason === "auth_disabled") log.warn(fields, "call refused by the kill switch");
  else log.error({ ...fields, error: describeError(error) }, "call failed");
}
