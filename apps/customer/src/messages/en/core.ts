import { englishWords as forms } from "@keyfold/embed/words/en";
import { englishWording } from "@keyfold/ui";
import { account } from "./account";
import { reasons } from "./reasons";

/** The part that loads with the app: enough to sign in, and to say what went wrong. */
export const core = {
  ui: englishWording,
  reasons,
  account,
  forms,
  signIn: forms.signIn,
  signUp: forms.signUp,
};
