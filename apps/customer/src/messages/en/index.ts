import { englishWording } from "@keyfold/ui";
import { account } from "./account";
import { devices } from "./devices";
import { mailedLinks } from "./mailed-links";
import { passkeys } from "./passkeys";
import { profile } from "./profile";
import { reasons } from "./reasons";
import { recover } from "./recover";
import { signIn } from "./sign-in";
import { signUp } from "./sign-up";
import { verifyEmail } from "./verify-email";

export const en = {
  locale: "en",
  ui: englishWording,
  reasons,
  account,
  devices,
  mailedLinks,
  passkeys,
  profile,
  recover,
  signIn,
  signUp,
  verifyEmail,
};
