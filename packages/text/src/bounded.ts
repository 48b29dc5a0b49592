import { z } from "zod";

// Postgres stores neither NUL nor half a surrogate pair. The other control characters could forge lines in mail and logs.
const notOneLine = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u;
const notProse = /(?![\t\n\r])[\p{Cc}\p{Cs}]/u;
const visible = /[^\s\p{Default_Ignorable_Code_Point}]/u;

function boundedText(maxCharacters: number, forbidden: RegExp): z.ZodString {
  return z
    .string()
    .trim()
    .refine((text) => Array.from(text).length <= maxCharacters, `must be at most ${maxCharacters} characters`)
    .refine((text) => !forbidden.test(text), "must not contain control characters");
}

export function lineOfText(maxCharacters: number): z.ZodString {
  return boundedText(maxCharacters, notOneLine).regex(visible, "must not be empty");
}

export function linesOfText(maxCharacters: number): z.ZodString {
  return boundedText(maxCharacters, notProse).regex(visible, "must not be empty");
}

/** One line that may be empty. */
export function optionalLine(maxCharacters: number): z.ZodString {
  return boundedText(maxCharacters, notOneLine);
}
