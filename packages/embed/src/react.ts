export type { Session } from "./calls/procedures";
export { SignIn, type SignInProps, SignUp, type SignUpProps } from "./components/entry";
export { KeyfoldProvider, type KeyfoldProviderProps } from "./components/provider";
export { type SessionState, useKeyfold, useSession } from "./components/shared-state";
export { UserButton, type UserButtonProps } from "./components/user-button";
