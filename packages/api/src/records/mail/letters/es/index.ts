import { breachLetters } from "./breaches";
import { integrationLetters } from "./integration";
import { mergeLetters } from "./merge";
import { privacyLetters } from "./privacy";
import { signInLetters } from "./sign-in";
import { supportLetters } from "./support";
import { takeoverLetters } from "./takeover";

export const es = {
  ...breachLetters,
  ...integrationLetters,
  ...mergeLetters,
  ...privacyLetters,
  ...signInLetters,
  ...supportLetters,
  ...takeoverLetters,
};
