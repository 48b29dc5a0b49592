// The exports of `keyfold/client` that are the same in Node and elsewhere.
export type { AppRouter, Reason } from "@keyfold/api/router";
export {
  type ClientOptions,
  createKeyfoldClient,
  type Inputs,
  type KeyfoldClient,
  type Outputs,
  reasonOf,
} from "./create-client";
export type { DatabasePool, GuardOptions, SessionOptions } from "./guard/options";
export { KeyfoldUnavailableError, type Session } from "./guard/session";
