export {
  type BrowserClient,
  type BrowserClientOptions,
  createBrowserClient,
  type SignUpOptions,
} from "./calls/browser-client";
export type { Session } from "./calls/procedures";
export type { SignInOptions } from "./calls/sign-in";
export type { SignUpResult } from "./calls/sign-up";
export { KeyfoldError } from "./errors/keyfold-error";
