import { callTRPCProcedure } from "@trpc/server";
import { type ErrorBody, errorBody } from "../base/errors/error-body";
import type { Context } from "../base/request/context";
import { appRouter } from "../router";
import { allProcedures, type ProcedureInfo } from "./procedures";

/** In the shape of tRPC's own reply. */
type Outcome = { result: { data: unknown } } | { error: ErrorBody };

export const proceduresByName = new Map(allProcedures.map((procedure) => [procedure.name, procedure]));

/** Runs a procedure with all its guards, and without tRPC's HTTP adapter. The input is read after the guards. */
export async function callProcedure(
  ctx: Context,
  { name: path, type }: ProcedureInfo,
  readInput: () => unknown,
): Promise<Outcome> {
  try {
    const data: unknown = await callTRPCProcedure({
      router: appRouter,
      path,
      type,
      ctx,
      getRawInput: () => Promise.resolve().then(readInput),
      signal: undefined,
      batchIndex: 0,
    });
    return { result: { data } };
  } catch (thrown) {
    return { error: errorBody(thrown, ctx.request.id, path) };
  }
}
