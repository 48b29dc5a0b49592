import { frenchWords as forms } from "@keyfold/embed/words/fr";
import { frenchWording } from "@keyfold/ui";
import { account } from "./account";
import { reasons } from "./reasons";

export const core = {
  ui: frenchWording,
  reasons,
  account,
  forms,
  signIn: forms.signIn,
  signUp: forms.signUp,
};
