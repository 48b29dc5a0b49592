import type { Language } from "@keyfold/db";
import { isolate } from "@keyfold/text/isolate";
import type { Envelope, Letter } from "../letter";
import { alertLetters } from "./alerts";
import { de } from "./de";
import { en } from "./en";
import { es } from "./es";
import { fr } from "./fr";
import { onCallLetters } from "./on-call";
import { teamLetters } from "./team";

/** English sets the shape, so a translation that lacks a letter fails the type check. */
export const customerLetters: Record<Language, typeof en> = { en, de, fr, es };
const operatorLetters = { ...alertLetters, ...onCallLetters, ...teamLetters };

/** Queued mail names its kind and keeps its facts, so neither may be renamed. */
type Letters = typeof en & typeof operatorLetters;

export type MailKind = keyof Letters;

export const mailKinds = Object.keys({ ...en, ...operatorLetters }) as MailKind[];

/** What a kind of mail must be told when it is queued: JSON, with no token or code in it. */
export type MailFacts<Kind extends MailKind> = Parameters<Letters[Kind]>[1];

export const isForCustomers = (kind: string): boolean => Object.hasOwn(en, kind);

/** For the values that are someone's own text and stand inside a sentence. */
function isolating<Values extends object>(names: string[], values: Values): Values {
  const isolated = Object.entries(values).flatMap(([name, value]) =>
    names.includes(name) && typeof value === "string" ? [[name, isolate(value)] as const] : [],
  );
  return { ...values, ...Object.fromEntries(isolated) };
}

export function writeLetter(kind: string, envelope: Envelope, facts: unknown, language: Language): Letter {
  const letters = isForCustomers(kind) ? customerLetters[language] : operatorLetters;
  const write = (letters as Letters)[kind as MailKind] as (envelope: Envelope, facts: unknown) => Letter;
  const letter = write(isolating(["app"], envelope), isolating(["label", "other"], facts as object));
  return { ...letter, isForCustomer: isForCustomers(kind) };
}
