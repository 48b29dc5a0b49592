import { englishWording } from "@keyfold/ui";
import { account } from "./account";
import { reasons } from "./reasons";
import { signIn } from "./sign-in";

/** The part that loads with the app: enough to sign in, and to say what went wrong. */
export const core = { ui: englishWording, reasons, account, signIn };
