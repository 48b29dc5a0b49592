import { frenchWording } from "@keyfold/ui";
import { account } from "./account";
import { reasons } from "./reasons";
import { signIn } from "./sign-in";

export const core = { ui: frenchWording, reasons, account, signIn };
