import type { AppRouter, Reason } from "@keyfold/api/router";
import { createTRPCClient, httpLink, isTRPCClientError, type TRPCClient } from "@trpc/client";
import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { addressAt } from "./address-at";

export type KeyfoldClient = TRPCClient<AppRouter>;
export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;

export interface ClientOptions {
  /** Keyfold's origin, or the console's for `operator.*`. */
  url: string;
  /** A service key or an API token. */
  token?: string;
  headers?: Record<string, string>;
}

export function createKeyfoldClient({ url, token, headers }: ClientOptions): KeyfoldClient {
  return createTRPCClient<AppRouter>({
    links: [
      httpLink({
        url: addressAt("url", url, "/trpc").href,
        headers: { ...headers, ...(token && { authorization: `Bearer ${token}` }) },
      }),
    ],
  });
}

/** Why Keyfold refused a call. Undefined for any other error, such as a network failure. */
export function reasonOf(error: unknown): Reason | undefined {
  return isTRPCClientError<AppRouter>(error) ? error.data?.reason : undefined;
}
