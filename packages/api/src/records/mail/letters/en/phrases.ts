import { timeInWords } from "../../../../base/languages/format";

export const linkLasts = (lifetime: string): string => `The link works once, for ${lifetime}.`;
export const ignoreIt = "If you did not ask for this, ignore this message. Nothing has changed.";
export const nothingToDo = "If it was not you, there is nothing to do.";
export const noPassword =
  "There is no password: you sign in with a passkey, by fingerprint, face or screen lock.";
export const restricted = (until: string): string =>
  `Until ${timeInWords(until)} the account cannot change its email address, export its data, be erased or be merged.`;
