import { TRPCClientError } from "@trpc/client";
import type { ErrorBody } from "../base/errors/error-body";

export { Browser } from "../simulated/browser";

/** The error of a call that must fail. */
export async function refusal(call: Promise<unknown>): Promise<ErrorBody["data"] & { message: string }> {
  try {
    await call;
  } catch (error) {
    if (!(error instanceof TRPCClientError) || !error.data) throw error;
    return { ...(error.data as ErrorBody["data"]), message: error.message };
  }
  throw new Error("The call was meant to be refused, but succeeded");
}

/** How each of some concurrent calls ended: "ok", or its reason. */
export function outcomes(calls: Promise<unknown>[]): Promise<string[]> {
  return Promise.all(
    calls.map((call) =>
      call.then(
        () => "ok",
        async () => (await refusal(call)).reason,
      ),
    ),
  );
}
