import { activity } from "./activity";
import { apps } from "./apps";
import { devices } from "./devices";
import { invite } from "./invite";
import { mailedLinks } from "./mailed-links";
import { merge } from "./merge";
import { passkeys } from "./passkeys";
import { privacy } from "./privacy";
import { profile } from "./profile";
import { recover } from "./recover";
import { resetCode } from "./reset-code";
import { takeover } from "./takeover";
import { verifyEmail } from "./verify-email";

export const rest = {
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
  takeover,
  verifyEmail,
};
