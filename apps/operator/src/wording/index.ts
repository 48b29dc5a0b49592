import { englishWording } from "@keyfold/ui";
import { actions } from "./actions";
import { auth } from "./auth";
import { customers } from "./customers";
import { reasons } from "./reasons";
import { roles } from "./roles";
import { shell } from "./shell";

/** Everything that the console says, a file an area. A translation is another value of this type. */
export const words = {
  locale: "en",
  ui: englishWording,
  actions,
  auth,
  customers,
  reasons,
  roles,
  shell,
};
