import type { TRPCLink } from "@trpc/client";
import type { AnyTRPCRouter } from "@trpc/server";
import { observable } from "@trpc/server/observable";
import { readFailure } from "../calls/failure";
import { stepUpGate } from "./step-up-gate";

/** Any call refused with `step_up_required` asks for the passkey and is sent once more, so screens need do nothing. */
export function stepUpLink<Router extends AnyTRPCRouter>(): TRPCLink<Router> {
  return () =>
    ({ op, next }) =>
      observable((observer) => {
        let attempt = next(op).subscribe({
          next: (result) => observer.next(result),
          complete: () => observer.complete(),
          error(error) {
            if (readFailure(error).reason !== "step_up_required") return observer.error(error);
            void stepUpGate.ask().then((isConfirmed) => {
              if (isConfirmed) attempt = next(op).subscribe(observer);
              else observer.error(error);
            });
          },
        });
        return () => attempt.unsubscribe();
      });
}
