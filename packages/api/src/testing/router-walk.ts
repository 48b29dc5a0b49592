import type { z } from "zod";
import type { ErrorBody } from "../base/errors/error-body";
import { appRouter } from "../router";
import type { Browser } from "./browser";

export interface WalkedProcedure {
  path: string;
  type: "query" | "mutation";
  input: z.ZodType;
}

type Definitions = Record<string, { _def: { type: WalkedProcedure["type"]; inputs: z.ZodType[] } }>;

/** Every procedure of the router, in the router's order. */
export const procedures: WalkedProcedure[] = Object.entries(
  appRouter._def.procedures as unknown as Definitions,
).map(([path, { _def }]) => ({ path, type: _def.type, input: _def.inputs[0] }));

/** Calls a procedure with any text for its input, which the typed client cannot. */
export async function callWithText(browser: Browser, { path, type }: WalkedProcedure, input: string) {
  const url = new URL(`http://localhost/trpc/${path}`);
  if (type === "query") url.searchParams.set("input", input);
  const asMutation = { method: "POST", body: input, headers: { "content-type": "application/json" } };
  const reply = await browser.fetch(new Request(url, type === "query" ? undefined : asMutation));
  const text = await reply.text();
  return { status: reply.status, text, error: (JSON.parse(text) as { error?: ErrorBody }).error };
}
