import type { ServiceScope } from "@keyfold/db";
import { initTRPC } from "@trpc/server";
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

/** Open to anyone on either listener. Every other kind of procedure builds on it. */
export const baseProcedure = trpc.procedure
  .meta({ guard: "public" })
  .use(async ({ ctx, path, next }) => {
    const result = await next();
    if (result.ok) return result;
    const error = classifyError(result.error);
    logFailure(ctx.log, error, ctx.request.id, path);
    const { retryAfterSeconds } = error.details;
    if (retryAfterSeconds) ctx.request.setHeader("retry-after", String(retryAfterSeconds));
    throw error;
  })
  .use(({ ctx, type, next }) => {
    if (type === "mutation") refuseForeignOrigin(ctx);
    return next();
  });
