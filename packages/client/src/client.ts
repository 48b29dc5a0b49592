export type { AppRouter, Reason } from "@keyfold/api/router";
export {
  type ClientOptions,
  createKeyfoldClient,
  type Inputs,
  type KeyfoldClient,
  type Outputs,
  reasonOf,
} from "./create-client";
export { getSession, KeyfoldUnavailableError, type Session, type SessionOptions } from "./get-session";
export { expressSession, fastifySession, type GuardOptions, withSession } from "./require-session";
