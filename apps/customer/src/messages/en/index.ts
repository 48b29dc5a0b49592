import { englishWording } from "@keyfold/ui";
import { account } from "./account";
import { activity } from "./activity";
import { apps } from "./apps";
import { devices } from "./devices";
import { invite } from "./invite";
import { mailedLinks } from "./mailed-links";
import { merge } from "./merge";
import { passkeys } from "./passkeys";
import { privacy } from "./privacy";
import { profile } from "./profile";
import { reasons } from "./reasons";
import { recover } from "./recover";
import { resetCode } from "./reset-code";
import { signIn } from "./sign-in";
import { signUp } from "./sign-up";
import { verifyEmail } from "./verify-email";

export const en = {
  locale: "en",
  ui: englishWording,
  reasons,
  account,
  activity,
  apps,
  devices,
  invite,
  mailedLinks,
  merge,
  passkeys,
  privacy,
  profile,
  recover,
  resetCode,
  signIn,
  signUp,
  verifyEmail,
};
