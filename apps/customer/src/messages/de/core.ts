import { germanWords as forms } from "@keyfold/embed/words/de";
import { germanWording } from "@keyfold/ui";
import { account } from "./account";
import { reasons } from "./reasons";

export const core = {
  ui: germanWording,
  reasons,
  account,
  forms,
  signIn: forms.signIn,
  signUp: forms.signUp,
};
