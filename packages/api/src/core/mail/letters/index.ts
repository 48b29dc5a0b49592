import type { Envelope, Letter } from "../letter";
import { alertLetters } from "./alerts";
import { breachLetters } from "./breaches";
import { integrationLetters } from "./integration";
import { mergeLetters } from "./merge";
import { privacyLetters } from "./privacy";
import { signInLetters } from "./sign-in";
import { supportLetters } from "./support";
import { teamLetters } from "./team";

/** Queued mail names its kind and keeps its facts, so neither may be renamed. */
const letters = {
  ...signInLetters,
  ...supportLetters,
  ...alertLetters,
  ...mergeLetters,
  ...breachLetters,
  ...privacyLetters,
  ...teamLetters,
  ...integrationLetters,
};

export type MailKind = keyof typeof letters;

/** What a kind of mail must be told when it is queued: JSON, with no token or code in it. */
export type MailFacts<Kind extends MailKind> = Parameters<(typeof letters)[Kind]>[1];

export function writeLetter(kind: string, envelope: Envelope, facts: unknown): Letter {
  const write = letters[kind as MailKind] as (envelope: Envelope, facts: unknown) => Letter;
  return write(envelope, facts);
}
