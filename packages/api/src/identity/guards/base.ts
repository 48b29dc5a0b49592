import type { ServiceScope } from "@keyfold/db";
import { getTRPCErrorFromUnknown, initTRPC, type TRPCProcedureType } from "@trpc/server";
import { classifyError } from "../../base/errors/classify-error";
import { errorBody, logFailure } from "../../base/errors/error-body";
import type { Permission } from "./permissions";
import type { Context } from "../../base/request/context";
import { refuseForeignOrigin } from "../../base/request/origin";

export interface Meta {
  /** Who may call: anyone, a signed-in customer, any operator, one with this permission, or a key with this scope. */
  guard: "public" | "customer" | "operator" | Permission | `service:${ServiceScope}`;
}

const trpc = initTRPC
  .context<Context>()
  .meta<Meta>()
  .create({
    isDev: false,
    errorFormatter: ({ error, ctx, path }) => errorBody(error, ctx?.request.id, path),
  });

export const router = trpc.router;

const unguarded = trpc.procedure.meta({ guard: "public" });

/**
 * Where every kind of procedure starts. `admit` throws, or gives what it adds to the context. It shares one middleware
 * with the checks that all calls get, since tRPC copies the call's state several times for each.
 */
export function procedureAdmitting<Added extends object>(
  admit: (ctx: Context, type: TRPCProcedureType) => Added | Promise<Added>,
): ReturnType<typeof unguarded.use<Added>> {
  return unguarded.use<Added>(async ({ ctx, type, path, next }) => {
    try {
      if (type === "mutation") refuseForeignOrigin(ctx);
      const result = await next<Added>({ ctx: await admit(ctx, type) });
      if (result.ok) return result;
      throw result.error;
    } catch (thrown) {
      const error = classifyError(getTRPCErrorFromUnknown(thrown));
      logFailure(ctx.log, error, ctx.request.id, path);
      const { retryAfterSeconds } = error.details;
      if (retryAfterSeconds) ctx.request.setHeader("retry-after", String(retryAfterSeconds));
      throw error;
    }
  });
}

/** Open to anyone on either listener. */
export const baseProcedure = procedureAdmitting(() => ({}));
