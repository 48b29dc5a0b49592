import { spanishWords as forms } from "@keyfold/embed/words/es";
import { spanishWording } from "@keyfold/ui";
import { account } from "./account";
import { reasons } from "./reasons";

export const core = {
  ui: spanishWording,
  reasons,
  account,
  forms,
  signIn: forms.signIn,
  signUp: forms.signUp,
};
